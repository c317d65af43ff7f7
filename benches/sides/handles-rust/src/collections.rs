//! The methods of arrays and maps.

use std::collections::HashMap;

use bench_protocol::{Round, round};

use crate::points;

pub fn array_sum(count: i64) -> Round {
    round((0..count).collect::<Vec<_>>(), |numbers| numbers.iter().sum())
}

pub fn array_index(count: i64) -> Round {
    round((0..count).map(|i| i * 7 % count).collect::<Vec<_>>(), |numbers| {
        (0..numbers.len()).map(|i| numbers[numbers[i] as usize] ^ i as i64).sum()
    })
}

pub fn push_pop(count: i64) -> Round {
    round(points(count), |points| {
        let mut stack = Vec::new();
        for point in points {
            stack.push(point.clone());
        }
        let mut total = 0;
        while let Some(point) = stack.pop() {
            total += point.borrow().x;
        }
        total
    })
}

pub fn position(count: i64) -> Round {
    round(points(count), |points| {
        (0..40).map(|i| points.iter().position(|point| point.borrow().y == -i).unwrap() as i64).sum()
    })
}

pub fn sort(count: i64) -> Round {
    round(points(count), |points| {
        let mut copy = points.clone();
        copy.sort_by(|a, b| a.borrow().x.cmp(&b.borrow().x));
        copy.last().unwrap().borrow().y
    })
}

pub fn map_get(count: i64) -> Round {
    let keys: Vec<String> = (0..count).map(|i| format!("some_identifier_{i}")).collect();
    let map: HashMap<String, i64> = keys.iter().cloned().zip(0..).collect();
    round((map, keys), |(map, keys)| keys.iter().map(|key| map[key.as_str()]).sum())
}

pub fn map_insert(count: i64) -> Round {
    round(count, |&count| {
        let mut map = HashMap::new();
        for i in 0..count {
            map.insert(i * i % 1_009, i);
        }
        map.len() as i64
    })
}

pub fn map_iterate(count: i64) -> Round {
    let map: HashMap<i64, i64> = (0..count).map(|i| (i, i * 3)).collect();
    round(map, |map| map.iter().map(|(key, value)| key ^ value).sum())
}
