//! The calls that a frame makes, beside what a user would write instead. Each file of this folder is
//! compiled twice, for `f32` and for `f64`. The manual says what each peer checks.

use crate::harness::{Entry, assert_agree, print_row, race, report};

/// Each row is its work, its limit, its inputs, our call and the peer's. An input is a list of pairs: our
/// value, and the same for the peer.
macro_rules! rows {
    ($table:ident, $peer:expr; $($work:literal $limit:literal ($first:ident in $firsts:expr $(, $name:ident in $source:expr)*) $ours:expr, $theirs:expr;)*) => {$({
        let ($first, $($name,)*) = ($firsts, $($source,)*);
        let ours = (0..$first.len()).map(|k| ($first[k].0, ($($name[k].0,)*)));
        let theirs = (0..$first.len()).map(|k| ($first[k].1, ($($name[k].1,)*)));
        #[allow(unused_variables, reason = "one side may need fewer inputs")]
        let entries = [
            crate::harness::Batch::new(ours, move |$first, ($($name,)*)| $ours).entry(Reading::numbers),
            crate::harness::Batch::new(theirs, move |$first, ($($name,)*)| $theirs).entry(Reading::numbers),
        ];
        $table.row($work, $peer, $limit, entries);
    })*};
}

macro_rules! in_float {
    ($module:ident, $float:ident, $($theirs:ident as $name:ident),*) => {
        #[path = "."]
        #[allow(clippy::duplicate_mod, clippy::unnecessary_cast, clippy::useless_conversion)]
        mod $module {
            type Float = $float;
            use glam::{$($theirs as $name),*};
            use crate::klein::$module as klein;

            mod plane { ga_macros::clifford_algebra!(Cl(2), scalar = $float); }
            mod space { ga_macros::clifford_algebra!(Cl(3), scalar = $float); }
            mod four { ga_macros::clifford_algebra!(Cl(4), scalar = $float); }
            mod pga2 { ga_macros::clifford_algebra!(Cl(2, 0, 1), scalar = $float); }
            mod pga { ga_macros::clifford_algebra!(Cl(3, 0, 1), scalar = $float); }
            mod spacetime { ga_macros::clifford_algebra!(Cl(1, 3), scalar = $float); }
            mod conformal { ga_macros::clifford_algebra!(Cl(4, 1), scalar = $float); }

            mod flats;
            mod inputs;
            mod motors;
            mod reading;
            mod rotors;
            mod rounds;
            mod signatures;

            pub fn run(table: &mut super::Table) {
                [rotors::run, motors::run, flats::run, rounds::run, signatures::run].iter().for_each(|run| run(table));
            }
        }
    };
}

in_float!(single, f32, Vec2 as Vec2, Vec3 as Vec3, Quat as Quat, Mat3 as Mat3, Mat4 as Mat4);
in_float!(double, f64, DVec2 as Vec2, DVec3 as Vec3, DQuat as Quat, DMat3 as Mat3, DMat4 as Mat4);

/// The rows of one float, and the ratios of those whose peer is not our own code.
pub struct Table {
    float: &'static str,
    ratios: Vec<f64>,
}

impl Table {
    fn row(&mut self, work: &str, peer: &str, limit: f64, [mut ours, mut theirs]: [Entry<'_>; 2]) {
        let work = format!("{work}, {}", self.float);
        let seconds = race(&mut ours.work, &mut theirs.work).map(|all| all / ours.items as f64);
        if !(ours.results.is_empty() && theirs.results.is_empty()) {
            assert_agree(&work, &ours.results, &theirs.results, 2e-3);
        }
        if !peer.starts_with("itself") {
            self.ratios.push(seconds[0] / seconds[1]);
        }
        report(&work, peer, seconds, Some(limit));
    }
}

pub fn run() {
    for (float, run) in [("f32", single::run as fn(&mut Table)), ("f64", double::run)] {
        let mut table = Table { float, ratios: Vec::new() };
        run(&mut table);
        let count = table.ratios.len();
        let mean = (table.ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / count as f64).exp();
        let work = format!("geometric mean of {count} everyday calls, {float}");
        print_row(&work, "their peers", Default::default(), mean, Some(1.0));
    }
}
