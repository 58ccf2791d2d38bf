//! Running one test on each bus, blocking and async.

use std::cell::RefCell;

use lcd_sim::{Bench, Model, Transfer, block_on};

thread_local! {
    static WATCHED: RefCell<Vec<Bench<dyn Model>>> = const { RefCell::new(Vec::new()) };
}

/// A bench whose every edge [`both_forms`] compares. Long runs use `Bench::new`, which is quicker.
pub fn watched<M: Model>(model: M) -> Bench<M> {
    let bench = Bench::recording(model);
    WATCHED.with_borrow_mut(|benches| benches.push(bench.erased()));
    bench
}

/// Runs the two forms of a test. Each [`watched`] bench must see the same edges at the same times
/// in both, and no violation.
pub fn both_forms(blocking: impl FnOnce(), not_blocking: impl Future<Output = ()>) {
    blocking();
    let first = take_waveforms();
    block_on(not_blocking);
    let second = take_waveforms();
    assert_eq!(first.len(), second.len(), "the number of benches");
    for (first, second) in first.iter().zip(&second) {
        let common = first.iter().zip(second).take_while(|(a, b)| a == b).count();
        let around = |vcd: &[u8]| {
            String::from_utf8_lossy(&vcd[common.saturating_sub(60)..vcd.len().min(common + 60)])
                .replace('\n', " ")
        };
        assert!(
            first == second,
            "the waveforms differ\nblocking: {}\n   async: {}",
            around(first),
            around(second)
        );
    }
}

fn take_waveforms() -> Vec<Vec<u8>> {
    let waveform = |bench: Bench<dyn Model>| {
        bench.assert_clean();
        let mut vcd = Vec::new();
        bench.write_vcd(&mut vcd).expect("the bench records");
        vcd
    };
    WATCHED.take().into_iter().map(waveform).collect()
}

/// The bytes on the bus since the last call, which for the first call is none.
pub fn transcript<M: Model + ?Sized>(bench: &Bench<M>) -> Vec<Transfer> {
    bench.with_model(|model| {
        let transfers = model.log_mut().take_transcript();
        model.log_mut().start_transcript();
        transfers
    })
}

/// Turns each async function into a test for each bus, which runs it through [`both_forms`].
///
/// In a body, `B` is the bus, and `#[twin]` makes the blocking form. The tests are named
/// `function::bus`.
///
/// ```text
/// lcd_tests::on_buses! {
///     [Bus8080, Bus6800]
///
///     async fn waiting_takes_time() {
///         let mut bus = B::wire(&bench);
///         AsyncBus::wait_ns(&mut bus, 5).await;
///         assert_eq!(bench.now(), 5);
///     }
/// }
/// ```
#[macro_export]
macro_rules! on_buses {
    ($buses:tt $($(#[$meta:meta])* async fn $name:ident() $body:block)*) => {$(
        $(#[$meta])*
        mod $name {
            #[allow(unused_imports)]
            use super::*;
            $crate::on_buses!(@each $buses $body);
        }
    )*};
    (@each [$($bus:ident),*] $body:block) => {$(
        #[test]
        #[allow(non_snake_case)]
        fn $bus() {
            #[allow(dead_code)]
            type B = ::lcd_sim::wiring::$bus;
            #[::lcd_twin::twin(always)]
            async fn body_async() $body
            $crate::both_forms(body, body_async());
        }
    )*};
}
