//! The build script of the tests. An attribute needs source text, so random bodies are written here.

use std::fmt::Write;

const BODIES: u64 = 40;

struct Writer(u64);

impl Writer {
    fn below(&mut self, count: usize) -> usize {
        self.0 =
            self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) as usize % count
    }

    /// One of the patterns, with a scalar for `S`, a vector for `V` and a literal for `C`.
    fn pick(&mut self, patterns: &str, lines: usize) -> String {
        let patterns: Vec<_> = patterns.split("; ").collect();
        let pattern = patterns[self.below(patterns.len())];
        let fill = |letter| match letter {
            'S' => format!("s{}", self.below(lines)),
            'V' => format!("v{}", self.below(lines)),
            'C' => ["0.1", "3.0", "60.0", "0.5", "1e-3", "7e3"][self.below(6)].into(),
            other => other.to_string(),
        };
        pattern.chars().map(fill).collect()
    }

    fn body(&mut self) -> String {
        let mut text = String::new();
        for k in 0..3 {
            let (next, last) = (3 + k, 6 + k);
            write!(
                text,
                "let s{k} = x[{k}]; let v{k} = Vector::new(x[{k}], x[{next}], 0.0, x[{last}]);"
            )
            .unwrap();
        }
        for k in 3..8 {
            let scalar = "(S + S) - S; (S - S) + S; S * C - S; S / C + S; (S + C) - C; S * S / (S.abs() + C); \
                (S / C).ceil(); if S < S { S } else { -S }; S % C; S.mul_add(C, S)";
            let vector = "(V + V) - V; (V - V) + V; V * C - V * C; V / C + V; V * S + V; (V ^ V) | V; \
                V.sandwich(V + E1); if S < S { V } else { V - E2 }; V * (V | (V - V))";
            write!(
                text,
                "let s{k} = {}; let v{k} = {};",
                self.pick(scalar, k),
                self.pick(vector, k)
            )
            .unwrap();
            // A statement that is no algebra. `#` is the number of this line.
            let other = "let mut all = vec![V];all.push(V - V);let v# = all[1] + V; \
                let v# = match (S < S, S) { (true, k) => V * k, _ => V + v# }; \
                let mut v# = v#;for k in 0..x.len() / 4 { v# = v# - V * x[k] }; \
                let held = Box::new(S);let v# = v# * *held + V; \
                let mut v# = v#;let mut add = |w| v# += w;add(E1);add(E2); \
                let s# = std::array::from_fn::<_, 2, _>(|k| x[k] * S)[1]; \
                assert!(!format!(\"{v#}\").is_empty())";
            text += &(self.pick(other, k).replace('#', &k.to_string()) + ";");
        }
        text + "(s7 - s6, (v7 + v6).to_array())"
    }
}

fn main() {
    let list = |name: &str, float: &str, attribute: &str| {
        let signature = format!("[{float}; 9]) -> ({float}, [{float}; 4])");
        let item = |seed| {
            format!("{{ {attribute} fn body(x: {signature} {{ {} }} body }},", Writer(seed).body())
        };
        let items: String = (0..BODIES).map(item).collect();
        format!(
            "#[allow(unused, clippy::all)] pub const {name}: [fn({signature}; {BODIES}] = [{items}];"
        )
    };
    let single = list("PLAIN", "f32", "")
        + &list("FUSED", "f32", "#[ga_macros::fused(Cl(3, 0, 1), scalar = f32)]");
    let folder = std::env::var("OUT_DIR").unwrap();
    std::fs::write(format!("{folder}/single.rs"), single).unwrap();
    std::fs::write(format!("{folder}/double.rs"), list("PLAIN", "f64", "")).unwrap();
    println!("cargo::rerun-if-changed=fused/write_bodies.rs");
}
