//! Reading a model's listing.

use lcd_sim::{Bench, Model};

/// The texts that are listed while `act` runs. They must be in time order.
#[track_caller]
pub fn listed<M: Model>(bench: &Bench<M>, act: impl FnOnce()) -> Vec<String> {
    bench.with_model(|it| it.log_mut().start_listing());
    act();
    let entries = bench.with_model(|it| it.log_mut().finish_listing());
    assert!(entries.is_sorted_by_key(|it| it.time), "{entries:#?}");
    entries.into_iter().map(|it| it.text).collect()
}
