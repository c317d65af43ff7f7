//! Martin Richards's simulation of an operating system's scheduler. Counts the packets queued and the tasks held.

use crate::{Shared, shared};

type Queue = Option<Shared<Packet>>;
type Next = Option<Shared<Task>>;

/// Runs the given task once, and gives the task to look at next.
type Body = Box<dyn FnMut(&mut Scheduler, Shared<Task>, Queue) -> Next>;

const WORKER: usize = 1;
const HANDLER_A: usize = 2;
const HANDLER_B: usize = 3;
const DEVICE_A: usize = 4;
const DEVICE_B: usize = 5;
const DATA_SIZE: usize = 4;

#[derive(Clone, Copy)]
enum Kind {
    Work,
    Device,
}

struct Packet {
    link: Queue,
    address: usize,
    kind: Kind,
    datum: usize,
    data: Vec<usize>,
}

struct Task {
    link: Next,
    id: usize,
    priority: i64,
    input: Queue,
    pending: bool,
    waiting: bool,
    holding: bool,
    /// In a cell of its own, since it borrows the task while it runs.
    body: Shared<Body>,
}

#[derive(Default)]
struct Scheduler {
    tasks: Vec<Shared<Task>>,
    queued: i64,
    holds: i64,
}

fn new_queue(length: usize, address: usize, kind: Kind) -> Queue {
    (0..length).fold(None, |link, _| Some(shared(Packet { link, address, kind, datum: 0, data: vec![0; DATA_SIZE] })))
}

/// The packet must be in no queue.
fn append(queue: &mut Queue, packet: Shared<Packet>) {
    match queue {
        Some(first) => append(&mut first.borrow_mut().link, packet),
        None => *queue = Some(packet),
    }
}

fn pop(queue: &mut Queue) -> Queue {
    let first = queue.take()?;
    *queue = first.borrow_mut().link.take();
    Some(first)
}

fn wait(task: Shared<Task>) -> Next {
    task.borrow_mut().waiting = true;
    Some(task)
}

impl Scheduler {
    fn add_task(&mut self, priority: i64, input: Queue, body: Body) {
        let (id, link) = (self.tasks.len(), self.tasks.last().cloned());
        let (pending, waiting) = (input.is_some(), id > 0);
        self.tasks.push(shared(Task {
            link,
            id,
            priority,
            input,
            pending,
            waiting,
            holding: false,
            body: shared(body),
        }));
    }

    fn hold(&mut self, task: Shared<Task>) -> Next {
        self.holds += 1;
        let mut task = task.borrow_mut();
        task.holding = true;
        task.link.clone()
    }

    fn release(&mut self, task: Shared<Task>, id: usize) -> Next {
        let other = &self.tasks[id];
        other.borrow_mut().holding = false;
        Some(if other.borrow().priority > task.borrow().priority { other.clone() } else { task })
    }

    fn send(&mut self, sender: Shared<Task>, packet: Shared<Packet>) -> Next {
        let address = std::mem::replace(&mut packet.borrow_mut().address, sender.borrow().id);
        self.queued += 1;
        let mut receiver = self.tasks[address].borrow_mut();
        let is_first = receiver.input.is_none();
        append(&mut receiver.input, packet);
        if is_first {
            receiver.pending = true;
        }
        Some(if is_first && receiver.priority > sender.borrow().priority {
            self.tasks[address].clone()
        } else {
            sender
        })
    }

    fn run_task(&mut self, current: Shared<Task>) -> Next {
        let mut task = current.borrow_mut();
        if task.holding || (task.waiting && !task.pending) {
            return task.link.clone();
        }
        let mut packet = None;
        if task.waiting {
            packet = pop(&mut task.input);
            task.pending = task.input.is_some();
            task.waiting = false;
        }
        let body = task.body.clone();
        drop(task);
        body.borrow_mut()(self, current, packet)
    }
}

fn idle(mut count: i64) -> Body {
    let mut control: i64 = 1;
    Box::new(move |scheduler, task, _| {
        count -= 1;
        if count == 0 {
            scheduler.hold(task)
        } else if control & 1 == 0 {
            control /= 2;
            scheduler.release(task, DEVICE_A)
        } else {
            control = (control / 2) ^ 53_256;
            scheduler.release(task, DEVICE_B)
        }
    })
}

fn worker() -> Body {
    let (mut destination, mut count) = (HANDLER_A, 0);
    Box::new(move |scheduler, task, input| {
        let Some(packet) = input else { return wait(task) };
        destination = if destination == HANDLER_A { HANDLER_B } else { HANDLER_A };
        {
            let mut packet = packet.borrow_mut();
            packet.address = destination;
            packet.datum = 0;
            for letter in &mut packet.data {
                count += 1;
                if count > 26 {
                    count = 1;
                }
                *letter = 64 + count;
            }
        }
        scheduler.send(task, packet)
    })
}

fn handler() -> Body {
    let (mut works, mut devices): (Queue, Queue) = (None, None);
    Box::new(move |scheduler, task, input| {
        if let Some(packet) = input {
            let kind = packet.borrow().kind;
            match kind {
                Kind::Work => append(&mut works, packet),
                Kind::Device => append(&mut devices, packet),
            }
        }
        let Some(work) = &works else { return wait(task) };
        if work.borrow().datum >= DATA_SIZE {
            return scheduler.send(task, pop(&mut works)?);
        }
        let Some(device) = pop(&mut devices) else { return wait(task) };
        {
            let mut work = work.borrow_mut();
            device.borrow_mut().datum = work.data[work.datum];
            work.datum += 1;
        }
        scheduler.send(task, device)
    })
}

fn device() -> Body {
    let mut pending = None;
    Box::new(move |scheduler, task, input| {
        if input.is_some() {
            pending = input;
            return scheduler.hold(task);
        }
        match pending.take() {
            Some(packet) => scheduler.send(task, packet),
            None => wait(task),
        }
    })
}

pub fn run(count: i64) -> i64 {
    let mut scheduler = Scheduler::default();
    scheduler.add_task(0, None, idle(count));
    scheduler.add_task(1_000, new_queue(2, WORKER, Kind::Work), worker());
    scheduler.add_task(2_000, new_queue(3, DEVICE_A, Kind::Device), handler());
    scheduler.add_task(3_000, new_queue(3, DEVICE_B, Kind::Device), handler());
    scheduler.add_task(4_000, None, device());
    scheduler.add_task(5_000, None, device());

    let mut current = scheduler.tasks.last().cloned();
    while let Some(task) = current {
        current = scheduler.run_task(task);
    }
    scheduler.queued * 100_000 + scheduler.holds
}
