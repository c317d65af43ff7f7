//! Moves balls in a box for fifty steps, and counts the bounces.

program! {
    objects {
        Random { seed: Int }
        Ball { x: Int, y: Int, dx: Int, dy: Int }
    }

    const SIDE: Int = 500;

    fn below(random: Random, limit: Int) -> Int {
        random.seed = (random.seed * 1_309 + 13_849) & 65_535;
        random.seed % limit
    }

    fn new_ball(random: Random) -> Ball {
        let (x, y) = (below(random, SIDE), below(random, SIDE));
        Ball { x, y, dx: below(random, 300) - 150, dy: below(random, 300) - 150 }
    }

    fn step(ball: Ball) -> Bool {
        let mut bounced = false;
        ball.x += ball.dx;
        ball.y += ball.dy;
        if ball.x > SIDE { ball.x = SIDE; ball.dx = -ball.dx.abs(); bounced = true; }
        if ball.x < 0 { ball.x = 0; ball.dx = ball.dx.abs(); bounced = true; }
        if ball.y > SIDE { ball.y = SIDE; ball.dy = -ball.dy.abs(); bounced = true; }
        if ball.y < 0 { ball.y = 0; ball.dy = ball.dy.abs(); bounced = true; }
        bounced
    }

    pub fn run(count: Int) -> Int {
        let random = Random { seed: 74_755 };
        let balls = [new_ball(random); count];
        let mut bounces = 0;
        for _ in 0..50 {
            for ball in balls {
                if step(ball) { bounces += 1; }
            }
        }
        bounces
    }
}
