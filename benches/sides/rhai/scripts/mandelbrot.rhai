fn escape_time(cx, cy) {
    let x = 0.0;
    let y = 0.0;
    let turns = 0;
    while turns < 100 && x * x + y * y <= 4.0 {
        let next_x = x * x - y * y + cx;
        y = 2.0 * x * y + cy;
        x = next_x;
        turns += 1;
    }
    turns
}

fn run(side) {
    let scale = 2.0 / side.to_float();
    let total = 0;
    for row in 0..side {
        for column in 0..side {
            total += escape_time(column.to_float() * scale - 1.5, row.to_float() * scale - 1.0);
        }
    }
    total
}
