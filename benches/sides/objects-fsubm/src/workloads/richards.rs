//! Martin Richards's simulation of an operating system's scheduler. Counts the packets queued and the tasks held.

program! {
    objects {
        Packet { link: Option<Packet>, address: Int, kind: Kind, datum: Int, data: Array<Int> }
        Task {
            link: Option<Task>, id: Int, priority: Int, input: Option<Packet>,
            pending: Bool, waiting: Bool, holding: Bool, body: Body
        }
        Scheduler { tasks: Array<Task>, queued: Int, holds: Int }
        IdleState { control: Int, count: Int }
        WorkerState { destination: Int, count: Int }
        HandlerState { work: Option<Packet>, device: Option<Packet> }
        DeviceState { pending: Option<Packet> }
    }

    enum Kind { Work, Device }

    /// Runs the given task once, and gives the task to look at next.
    type Body = fn(Scheduler, Task, Option<Packet>) -> Option<Task>;

    const WORKER: Int = 1;
    const HANDLER_A: Int = 2;
    const HANDLER_B: Int = 3;
    const DEVICE_A: Int = 4;
    const DEVICE_B: Int = 5;
    const DATA_SIZE: Int = 4;

    fn new_queue(length: Int, address: Int, kind: Kind) -> Option<Packet> {
        let mut link: Option<Packet> = None;
        for _ in 0..length { link = Some(Packet { link, address, kind, datum: 0, data: [0; DATA_SIZE] }); }
        link
    }

    fn append(queue: Option<Packet>, packet: Packet) -> Option<Packet> {
        packet.link = None;
        let Some(mut end) = queue else { return Some(packet) };
        while let Some(link) = end.link { end = link; }
        end.link = Some(packet);
        queue
    }

    fn add_task(scheduler: Scheduler, priority: Int, input: Option<Packet>, body: Body) {
        let (id, link) = (scheduler.tasks.len(), scheduler.tasks.last());
        let (pending, waiting) = (input.is_some(), id > 0);
        scheduler.tasks.push(Task { link, id, priority, input, pending, waiting, holding: false, body });
    }

    fn wait(task: Task) -> Option<Task> {
        task.waiting = true;
        Some(task)
    }

    fn hold(scheduler: Scheduler, task: Task) -> Option<Task> {
        scheduler.holds += 1;
        task.holding = true;
        task.link
    }

    fn release(scheduler: Scheduler, task: Task, id: Int) -> Option<Task> {
        let other = scheduler.tasks[id];
        other.holding = false;
        Some(if other.priority > task.priority { other } else { task })
    }

    fn send(scheduler: Scheduler, sender: Task, packet: Packet) -> Option<Task> {
        let receiver = scheduler.tasks[packet.address];
        scheduler.queued += 1;
        packet.address = sender.id;
        let is_first = receiver.input.is_none();
        receiver.input = append(receiver.input, packet);
        if is_first { receiver.pending = true; }
        Some(if is_first && receiver.priority > sender.priority { receiver } else { sender })
    }

    fn idle(state: IdleState) -> Body {
        |scheduler, task, _| {
            state.count -= 1;
            if state.count == 0 {
                hold(scheduler, task)
            } else if state.control & 1 == 0 {
                state.control = state.control / 2;
                release(scheduler, task, DEVICE_A)
            } else {
                state.control = (state.control / 2) ^ 53_256;
                release(scheduler, task, DEVICE_B)
            }
        }
    }

    fn worker(state: WorkerState) -> Body {
        |scheduler, task, input| {
            let Some(packet) = input else { return wait(task) };
            state.destination = if state.destination == HANDLER_A { HANDLER_B } else { HANDLER_A };
            packet.address = state.destination;
            packet.datum = 0;
            for i in 0..DATA_SIZE {
                state.count += 1;
                if state.count > 26 { state.count = 1; }
                packet.data[i] = 64 + state.count;
            }
            send(scheduler, task, packet)
        }
    }

    fn handler(state: HandlerState) -> Body {
        |scheduler, task, input| {
            if let Some(packet) = input {
                match packet.kind {
                    Kind::Work => { state.work = append(state.work, packet); }
                    Kind::Device => { state.device = append(state.device, packet); }
                }
            }
            let Some(work) = state.work else { return wait(task) };
            if work.datum >= DATA_SIZE {
                state.work = work.link;
                return send(scheduler, task, work);
            }
            let Some(device) = state.device else { return wait(task) };
            state.device = device.link;
            device.datum = work.data[work.datum];
            work.datum += 1;
            send(scheduler, task, device)
        }
    }

    fn device(state: DeviceState) -> Body {
        |scheduler, task, input| {
            if input.is_some() {
                state.pending = input;
                return hold(scheduler, task);
            }
            let Some(packet) = state.pending else { return wait(task) };
            state.pending = None;
            send(scheduler, task, packet)
        }
    }

    fn run_task(scheduler: Scheduler, task: Task) -> Option<Task> {
        if task.holding || (task.waiting && !task.pending) { return task.link; }
        if !task.waiting { return task.body(scheduler, task, None); }
        let packet = task.input.expect("a packet is pending");
        task.input = packet.link;
        task.pending = task.input.is_some();
        task.waiting = false;
        task.body(scheduler, task, Some(packet))
    }

    pub fn run(count: Int) -> Int {
        let scheduler = Scheduler { tasks: [], queued: 0, holds: 0 };
        add_task(scheduler, 0, None, idle(IdleState { control: 1, count }));
        let work = new_queue(2, WORKER, Kind::Work);
        add_task(scheduler, 1_000, work, worker(WorkerState { destination: HANDLER_A, count: 0 }));
        for (priority, address) in [(2_000, DEVICE_A), (3_000, DEVICE_B)] {
            let input = new_queue(3, address, Kind::Device);
            add_task(scheduler, priority, input, handler(HandlerState { work: None, device: None }));
        }
        for priority in [4_000, 5_000] { add_task(scheduler, priority, None, device(DeviceState { pending: None })); }

        let mut current = scheduler.tasks.last();
        while let Some(task) = current { current = run_task(scheduler, task); }
        scheduler.queued * 100_000 + scheduler.holds
    }
}
