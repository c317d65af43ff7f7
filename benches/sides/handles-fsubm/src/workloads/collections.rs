//! The methods of arrays and maps.

use bench_protocol::{Round, round};
use fsubm::{Array, Map, Str};

use super::data::Point;
use super::points;

pub fn array_sum(count: i64) -> Round {
    round((0..count).collect::<Array<i64>>(), |numbers| numbers.iter().sum())
}

pub fn array_index(count: i64) -> Round {
    round((0..count).map(|i| i * 7 % count).collect::<Array<i64>>(), |numbers| {
        (0..numbers.len()).map(|i| numbers.get(numbers.get(i).unwrap() as usize).unwrap() ^ i as i64).sum()
    })
}

pub fn push_pop(count: i64) -> Round {
    round(points(count), |points| {
        let stack = Array::<Point>::new();
        for point in points {
            stack.push(point);
        }
        let mut total = 0;
        while let Some(point) = stack.pop() {
            total += point.x();
        }
        total
    })
}

pub fn position(count: i64) -> Round {
    round(points(count), |points| (0..40).map(|i| points.position(|point| point.y() == -i).unwrap() as i64).sum())
}

pub fn sort(count: i64) -> Round {
    round(points(count), |points| {
        let copy = points.copy();
        copy.sort_by(|a, b| a.x().cmp(&b.x()));
        copy.last().unwrap().y()
    })
}

pub fn map_get(count: i64) -> Round {
    let keys: Vec<String> = (0..count).map(|i| format!("some_identifier_{i}")).collect();
    let map: Map<Str, i64> = keys.iter().cloned().zip(0_i64..).collect();
    round((map, keys), |(map, keys)| keys.iter().map(|key| map.get(key.as_str()).unwrap()).sum())
}

pub fn map_insert(count: i64) -> Round {
    round(count, |&count| {
        let map = Map::<i64, i64>::new();
        for i in 0..count {
            map.insert(i * i % 1_009, i);
        }
        map.len() as i64
    })
}

pub fn map_iterate(count: i64) -> Round {
    let map: Map<i64, i64> = (0..count).map(|i| (i, i * 3)).collect();
    round(map, |map| map.iter().map(|(key, value)| key ^ value).sum())
}
