//! A free rigid body that tumbles about its middle axis as it drifts, and keeps its energy.
//!
//! Its momentum is fixed in space. Each step moves it by the twist that the momentum gives it halfway
//! through the step. That rule is symmetric in time, so its error in energy does not grow.

ga_macros::clifford_algebra!(Cl(3, 0, 1));

const STEP: f64 = 0.005;

struct Top {
    pose: Motor,
    /// In the body's own frame.
    body: Inertia,
    /// In that of the world.
    momentum: Wrench,
}

impl Top {
    /// The velocity that it would have at this pose, in its own frame.
    fn velocity(&self, pose: Motor) -> ga_runtime::Result<Twist> {
        self.body.solve(pose.inverse().apply(self.momentum))
    }

    fn energy(&self) -> ga_runtime::Result<f64> {
        Ok(self.momentum.power(self.pose.apply(self.velocity(self.pose)?)) / 2.0)
    }

    fn advance(&mut self) -> ga_runtime::Result<()> {
        let mut velocity = Twist::ZERO;
        for _ in 0..6 {
            velocity = self.velocity(self.pose * (velocity * (STEP / 2.0)).exp())?;
        }
        self.pose *= (velocity * STEP).exp();
        Ok(())
    }
}

fn main() -> ga_runtime::Result<()> {
    let body =
        Inertia::new(2.0, Point::ORIGIN, [[1.0, 0.0, 0.0], [0.0, 2.0, 0.0], [0.0, 0.0, 3.0]])?;
    let momentum = body * Twist::new([0.0, 2.0, 0.003], [0.1, 0.0, 0.0]);
    let mut top = Top { pose: Motor::IDENTITY, body, momentum };
    let energy = top.energy()?;
    let (mut worst, mut lowest) = (0.0_f64, 1.0_f64);
    for _ in 0..10_000 {
        top.advance()?;
        worst = worst.max((top.energy()? / energy - 1.0).abs());
        lowest = lowest.min(top.pose.apply(Direction::Y).y);
    }
    println!("the energy stays within {worst:.1e}, and the axis swings to {lowest:.3}");
    assert!(worst < 1e-4 && lowest < -0.99, "the top keeps its energy, and flips over");
    let centre = top.pose.apply(body.centre());
    assert!(
        centre.distance(Point::new(5.0, 0.0, 0.0)) < 1e-3,
        "its centre drifts in a straight line"
    );
    Ok(())
}
