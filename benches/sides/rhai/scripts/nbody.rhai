const SOLAR_MASS = 39.47841760435743;
const DAYS = 365.24;

fn body(x, y, z, vx, vy, vz, mass) {
    let days = global::DAYS;
    #{ x: x, y: y, z: z, vx: vx * days, vy: vy * days, vz: vz * days, mass: mass * global::SOLAR_MASS }
}

fn advance() {
    const STEP = 0.01;
    let count = this.len();
    for i in 0..count {
        let a = this[i].take();
        for j in i + 1..count {
            let b = this[j].take();
            let dx = a.x - b.x;
            let dy = a.y - b.y;
            let dz = a.z - b.z;
            let squared = dx * dx + dy * dy + dz * dz;
            let magnitude = STEP / (squared * squared.sqrt());
            let pull_a = a.mass * magnitude;
            let pull_b = b.mass * magnitude;
            a.vx -= dx * pull_b;
            a.vy -= dy * pull_b;
            a.vz -= dz * pull_b;
            b.vx += dx * pull_a;
            b.vy += dy * pull_a;
            b.vz += dz * pull_a;
            this[j] = b.take();
        }
        a.x += STEP * a.vx;
        a.y += STEP * a.vy;
        a.z += STEP * a.vz;
        this[i] = a.take();
    }
}

fn energy() {
    let total = 0.0;
    for (a, i) in this {
        total += 0.5 * a.mass * (a.vx * a.vx + a.vy * a.vy + a.vz * a.vz);
        for b in this.extract(i + 1) {
            let dx = a.x - b.x;
            let dy = a.y - b.y;
            let dz = a.z - b.z;
            total -= a.mass * b.mass / sqrt(dx * dx + dy * dy + dz * dz);
        }
    }
    total
}

fn run(steps) {
    let bodies = [
        body(0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 1.0),
        body(4.841431, -1.16032, -0.103622, 0.00166, 0.007699, -0.000069, 0.0009548),
        body(8.343367, 4.124799, -0.403523, -0.002767, 0.004999, 0.000023, 0.0002859),
        body(12.89437, -15.111151, -0.223308, 0.002965, 0.002378, -0.00003, 0.0000437),
        body(15.379697, -25.919315, 0.179259, 0.002681, 0.001628, -0.000095, 0.0000515),
    ];
    for step in 0..steps {
        bodies.advance();
    }
    to_int(bodies.energy() * -1e9)
}
