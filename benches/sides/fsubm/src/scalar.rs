//! Recursive calls and a float loop.

use fsubm::fsubm;

pub fn fibonacci(n: i64) -> i64 {
    fsubm! {
        fn fibonacci(n: Int) -> Int {
            if n < 2 { n } else { fibonacci(n - 1) + fibonacci(n - 2) }
        }

        let n: Int = rust!(n);
        fibonacci(n)
    }
}

pub fn mandelbrot(side: i64) -> i64 {
    fsubm! {
        fn escape_time(cx: Float, cy: Float) -> Int {
            let (mut x, mut y) = (0.0, 0.0);
            let mut turns = 0;
            while turns < 100 && x * x + y * y <= 4.0 {
                let next_x = x * x - y * y + cx;
                y = 2.0 * x * y + cy;
                x = next_x;
                turns += 1;
            }
            turns
        }

        let side: Int = rust!(side);
        let scale = 2.0 / side.to_float();
        let mut total = 0;
        for row in 0..side {
            for column in 0..side {
                total += escape_time(column.to_float() * scale - 1.5, row.to_float() * scale - 1.0);
            }
        }
        total
    }
}
