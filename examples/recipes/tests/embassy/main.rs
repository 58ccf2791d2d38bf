//! The task on embassy's own executor, with the model as its board.

mod task;

use std::sync::mpsc::{self, Sender};
use std::task::Poll;
use std::time::Duration;
use std::{future, thread};

use embassy_executor::Executor;
use lcd_sim::{Bench, Interface, Picture, cog::Ra8816};

mod board {
    use std::sync::atomic::{AtomicUsize, Ordering};

    pub type LcdBus = lcd_sim::wiring::BusI2c;

    static ERRORS: AtomicUsize = AtomicUsize::new(0);

    pub fn report(_: impl std::error::Error) {
        ERRORS.fetch_add(1, Ordering::Relaxed);
    }

    pub fn errors() -> usize {
        ERRORS.load(Ordering::Relaxed)
    }
}

/// Lets the display's task run until it has taken the level and gone quiet on the bus.
async fn show(bench: &Bench<Ra8816>, level: u32) {
    task::LEVEL.signal(level);
    let (mut last, mut quiet) = (0, 0);
    future::poll_fn(|context| {
        let busy = task::LEVEL.signaled() || bench.now() != last;
        (last, quiet) = (bench.now(), if busy { 0 } else { quiet + 1 });
        if quiet == 100 {
            return Poll::Ready(());
        }
        context.waker().wake_by_ref();
        Poll::Pending
    })
    .await;
}

fn bar(level: u32) -> Picture {
    Picture::from_fn(144, 64, |x, y| x < level && (24..40).contains(&y))
}

#[embassy_executor::task]
async fn sensor(bench: Bench<Ra8816>, done: Sender<()>) {
    for level in [100, 30] {
        show(&bench, level).await;
        bench.assert_shows(&bar(level));
    }
    assert_eq!(board::errors(), 0);

    bench.fail_once(0);
    show(&bench, 70).await;
    assert_eq!(board::errors(), 1);
    show(&bench, 80).await;
    bench.assert_shows(&bar(80));
    bench.assert_clean();
    done.send(()).unwrap();
}

#[test]
fn the_task_shows_each_level_and_outlives_a_bus_error() {
    let (done, finished) = mpsc::channel();
    // An executor never returns, so it has a thread of its own.
    thread::spawn(|| {
        let bench = Bench::new(Ra8816::new(Interface::I2c).unwrap());
        Box::leak(Box::new(Executor::new())).run(|spawner| {
            spawner.spawn(task::display(bench.bus_i2c()).unwrap());
            spawner.spawn(sensor(bench, done).unwrap());
        })
    });
    finished.recv_timeout(Duration::from_secs(60)).unwrap();
}
