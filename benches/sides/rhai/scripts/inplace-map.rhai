fn inplace_map(f) {
    this.first = f.call(this.first.take());
    this.second = f.call(this.second.take());
}

fn run(passes) {
    const PAIRS = 1_000;
    let numbers = [];
    let points = [];
    for i in 0..PAIRS {
        numbers.push(#{ first: i, second: i + 1 });
        points.push(#{ first: #{ x: i, y: 1 }, second: #{ x: 2, y: i } });
    }
    for pass in 0..passes {
        let scramble = |n| (n * 31 + pass) % 1_000_003;
        let turn = |p| #{ x: p.y, y: p.x + pass };
        for i in 0..PAIRS {
            numbers[i].inplace_map(scramble);
        }
        for i in 0..PAIRS {
            points[i].inplace_map(turn);
        }
    }
    let total = 0;
    for pair in numbers {
        total += pair.first + pair.second;
    }
    for pair in points {
        total += pair.first.x + pair.second.y;
    }
    total
}
