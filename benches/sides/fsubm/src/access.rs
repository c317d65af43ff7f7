//! What a seal and width subtyping cost: each program does the same work on two kinds of data.

use fsubm::fsubm;

/// Reads through an array and two levels of records, with or without a seal on the array.
pub fn measure_segments(passes: i64, sealed: bool) -> i64 {
    fsubm! {
        type Point = {x: Int, y: Int};
        type Segment = {from: Point, to: Point};

        fn total_length(segments: readonly Array<Segment>) -> Int {
            let mut total = 0;
            for segment in segments {
                total += (segment.to.x - segment.from.x).abs() + (segment.to.y - segment.from.y).abs();
            }
            total
        }

        let passes: Int = rust!(passes);
        let sealed: Bool = rust!(sealed);
        let segments: Array<Segment> = [];
        for i in 0..1_000 {
            segments.push({from: {x: i, y: 0}, to: {x: 7, y: i * 3}});
        }
        let reference = if sealed { seal segments } else { segments };
        let mut total = 0;
        for pass in 0..passes {
            segments[0].to.x = pass;
            total += total_length(reference);
        }
        total
    }
}

/// Reads and writes records at the type `Particle`, which is either all that they are or a part.
pub fn move_particles(passes: i64, extra_fields: i64) -> i64 {
    fsubm! {
        type Particle = {x: Int, y: Int, dx: Int, dy: Int};
        // The added labels sort before and between the others, so no field keeps its offset.
        type Sprite = {x: Int, y: Int, dx: Int, dy: Int, age: Int, name: Str};
        type Ember = Sprite & {heat: Int};

        fn advance(particle: Particle) {
            particle.x += particle.dx;
            particle.y += particle.dy;
        }

        let passes: Int = rust!(passes);
        let extra_fields: Int = rust!(extra_fields);
        let particles: Array<Particle> = [];
        for i in 0..1_000 {
            particles.push(match extra_fields {
                0 => Particle { x: 0, y: 0, dx: i, dy: 1 },
                2 => Sprite { x: 0, y: 0, dx: i, dy: 1, age: 0, name: "spark" },
                // The compiler prepares for the first wider literal only, so this one's fields are looked up.
                _ => Ember { x: 0, y: 0, dx: i, dy: 1, age: 0, heat: 9, name: "ember" },
            });
        }
        for _ in 0..passes {
            for particle in particles {
                advance(particle);
            }
        }
        particles.fold(0, |total, particle| total + particle.x + particle.y)
    }
}
