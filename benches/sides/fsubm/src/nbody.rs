//! Moves the sun and four planets, and gives their energy.

use fsubm::fsubm;

pub fn run(steps: i64) -> i64 {
    fsubm! {
        const SOLAR_MASS: Float = 39.47841760435743;
        const DAYS: Float = 365.24;
        const STEP: Float = 0.01;

        type Body = {x: Float, y: Float, z: Float, vx: Float, vy: Float, vz: Float, mass: Float};

        fn body(x: Float, y: Float, z: Float, vx: Float, vy: Float, vz: Float, mass: Float) -> Body {
            Body { x, y, z, vx: vx * DAYS, vy: vy * DAYS, vz: vz * DAYS, mass: mass * SOLAR_MASS }
        }

        fn advance(bodies: Array<Body>) {
            for i in 0..bodies.len() {
                let a = bodies[i];
                for j in i + 1..bodies.len() {
                    let b = bodies[j];
                    let (dx, dy, dz) = (a.x - b.x, a.y - b.y, a.z - b.z);
                    let squared = dx * dx + dy * dy + dz * dz;
                    let magnitude = STEP / (squared * squared.sqrt());
                    let (pull_a, pull_b) = (a.mass * magnitude, b.mass * magnitude);
                    a.vx -= dx * pull_b;
                    a.vy -= dy * pull_b;
                    a.vz -= dz * pull_b;
                    b.vx += dx * pull_a;
                    b.vy += dy * pull_a;
                    b.vz += dz * pull_a;
                }
                a.x += STEP * a.vx;
                a.y += STEP * a.vy;
                a.z += STEP * a.vz;
            }
        }

        fn energy(bodies: readonly Array<Body>) -> Float {
            let mut total = 0.0;
            for i in 0..bodies.len() {
                let a = bodies[i];
                total += 0.5 * a.mass * (a.vx * a.vx + a.vy * a.vy + a.vz * a.vz);
                for j in i + 1..bodies.len() {
                    let b = bodies[j];
                    let (dx, dy, dz) = (a.x - b.x, a.y - b.y, a.z - b.z);
                    total -= a.mass * b.mass / (dx * dx + dy * dy + dz * dz).sqrt();
                }
            }
            total
        }

        let steps: Int = rust!(steps);
        let bodies = [
            body(0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 1.0),
            body(4.841431, -1.16032, -0.103622, 0.00166, 0.007699, -0.000069, 0.0009548),
            body(8.343367, 4.124799, -0.403523, -0.002767, 0.004999, 0.000023, 0.0002859),
            body(12.89437, -15.111151, -0.223308, 0.002965, 0.002378, -0.00003, 0.0000437),
            body(15.379697, -25.919315, 0.179259, 0.002681, 0.001628, -0.000095, 0.0000515),
        ];
        for _ in 0..steps {
            advance(bodies);
        }
        (energy(bodies) * -1e9).to_int()
    }
}
