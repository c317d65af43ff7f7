//! Moves balls in a box for fifty steps, and counts the bounces.

use crate::{Random, shared};

const SIDE: i64 = 500;

struct Ball {
    x: i64,
    y: i64,
    dx: i64,
    dy: i64,
}

impl Ball {
    fn new(random: &mut Random) -> Self {
        let (x, y) = (random.below(SIDE), random.below(SIDE));
        Self { x, y, dx: random.below(300) - 150, dy: random.below(300) - 150 }
    }

    fn step(&mut self) -> bool {
        let mut bounced = false;
        self.x += self.dx;
        self.y += self.dy;
        if self.x > SIDE {
            (self.x, self.dx, bounced) = (SIDE, -self.dx.abs(), true);
        }
        if self.x < 0 {
            (self.x, self.dx, bounced) = (0, self.dx.abs(), true);
        }
        if self.y > SIDE {
            (self.y, self.dy, bounced) = (SIDE, -self.dy.abs(), true);
        }
        if self.y < 0 {
            (self.y, self.dy, bounced) = (0, self.dy.abs(), true);
        }
        bounced
    }
}

pub fn run(count: i64) -> i64 {
    let mut random = Random::new();
    let balls: Vec<_> = (0..count).map(|_| shared(Ball::new(&mut random))).collect();
    let mut bounces = 0;
    for _ in 0..50 {
        for ball in &balls {
            if ball.borrow_mut().step() {
                bounces += 1;
            }
        }
    }
    bounces
}
