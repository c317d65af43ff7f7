//! Recursive calls and a float loop. Integer arithmetic is checked, as it always is in fsubm.

pub fn fibonacci(n: i64) -> i64 {
    if n < 2 {
        n
    } else {
        fibonacci(n.checked_sub(1).unwrap()).checked_add(fibonacci(n.checked_sub(2).unwrap())).unwrap()
    }
}

fn escape_time(cx: f64, cy: f64) -> i64 {
    let (mut x, mut y) = (0.0, 0.0);
    let mut turns: i64 = 0;
    while turns < 100 && x * x + y * y <= 4.0 {
        (x, y) = (x * x - y * y + cx, 2.0 * x * y + cy);
        turns = turns.checked_add(1).unwrap();
    }
    turns
}

pub fn mandelbrot(side: i64) -> i64 {
    let scale = 2.0 / side as f64;
    let mut total: i64 = 0;
    for row in 0..side {
        for column in 0..side {
            total = total.checked_add(escape_time(column as f64 * scale - 1.5, row as f64 * scale - 1.0)).unwrap();
        }
    }
    total
}
