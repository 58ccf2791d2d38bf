//! The content of `report.json`.

use serde_json::{Map, Value, json};

use crate::outcome::{Outcome, Source};
use crate::rig::Cost;

pub fn json(outcome: &Outcome) -> Value {
    let (module, log) = (&outcome.module, &outcome.log);
    let violations = log
        .violations()
        .iter()
        .map(|it| json!({"kind": it.kind.to_string(), "time_ns": it.time, "message": it.message}));
    let counts = log.counts().iter();
    let counts = counts.map(|&(kind, count)| (kind.to_string(), count.into()));
    let assumptions = log.assumptions().iter();
    let assumptions = assumptions.map(|it| json!({"time_ns": it.time, "message": it.message}));
    let mut report = json!({
        "version": 1,
        "chip": module.chip,
        "bus": module.bus.name(),
        "width": module.size.0,
        "height": module.size.1,
        "violations": Value::from_iter(violations),
        "violation_counts": Map::from_iter(counts),
        "assumptions": Value::from_iter(assumptions),
        "blank": outcome.blank,
        "notes": outcome.notes,
    });
    if let Some(glass) = &module.glass {
        report["glass"] = glass.to_string().into();
    }
    match &outcome.source {
        Source::Driver { init, flushes, .. } => {
            report["init"] = cost(init);
            report["flushes"] = flushes.iter().map(cost).collect();
        }
        Source::Capture(capture, whole) => {
            let wires = capture.wires.iter();
            report["capture"] = cost(whole);
            report["capture"]["sample_period_ns"] = capture.sample_period.into();
            report["capture"]["wires"] = wires.map(|(wire, name)| (wire.name(), &**name)).collect();
        }
    }
    report
}

fn cost(cost: &Cost) -> Value {
    json!({"bytes": cost.traffic.bytes, "clocks": cost.traffic.clocks, "time_ns": cost.time_ns})
}
