//! Replaying the journal, to the history that all earlier windows together left.

use std::collections::HashMap;
use std::sync::Arc;

use serde_json::Value as Json;

use super::decode::Decoder;
use super::line::{Line, ObjectId};
use super::salvage::Salvage;
use super::settings::{Setting, Settings};
use crate::document::{Document, History, ShowId, Step, StepId, merge};
use crate::show::{Show, ShowFile};
use crate::source::ScriptFile;

/// Where one window has gone since the last window opened.
struct Trip {
    window: u64,
    /// Each that it has had, in order.
    documents: Vec<ObjectId>,
}

#[derive(Default)]
pub(super) struct Replay {
    pub(super) settings: Settings,
    /// How many lines were not objects.
    pub(super) events: usize,
    objects: HashMap<ObjectId, Json>,
    /// Each step's place in the order of their making, its parent and its document.
    steps: HashMap<u64, (usize, Option<u64>, ObjectId)>,
    /// For each step, when it was last current: the event, and its place among the steps of that event.
    visits: HashMap<u64, (usize, usize)>,
    opened_on: Option<ObjectId>,
    /// The window that moved last comes last.
    trips: Vec<Trip>,
}

impl Replay {
    pub(super) fn take(&mut self, line: Line) {
        self.events += usize::from(!matches!(line, Line::Object { .. }));
        match line {
            Line::Journal(_) => {}
            Line::Object { id, is } => _ = self.objects.insert(id, is),
            Line::Step { id, parent, document } => {
                let place = self.steps.get(&id).map_or(self.events, |(place, ..)| *place);
                self.steps.insert(id, (place, parent, document));
            }
            Line::Moved { window, step, from, to } => {
                let so_far = self.trips.extract_if(.., |trip| trip.window == window).last();
                let mut trip = so_far.unwrap_or(Trip { window, documents: vec![from] });
                trip.documents.push(to);
                self.trips.push(trip);
                self.visit([step]);
            }
            Line::Opened { step, document } => {
                self.opened_on = Some(document);
                self.trips.clear();
                self.visit([step]);
            }
            Line::Visited(steps) => self.visit(steps),
            Line::WindowSize(size) => self.settings.set(Setting::WindowSize(size)),
            Line::Imported(fingerprint) => self.settings.set(Setting::Imported(fingerprint)),
            Line::ScriptFile { name, path, fingerprint, typed } => {
                let read = |hex: String| u64::from_str_radix(&hex, 16).unwrap_or_default();
                let file =
                    ScriptFile { path: path.into(), fingerprint: read(fingerprint), typed: typed.map(read) };
                self.settings.set(Setting::ScriptFile(name, file));
            }
            Line::ShowFile { show, path, fingerprint } => {
                self.settings
                    .set(Setting::ShowFile(ShowId(show), ShowFile { path: path.into(), fingerprint }));
            }
        }
    }

    fn visit(&mut self, steps: impl IntoIterator<Item = u64>) {
        self.visits.extend(steps.into_iter().enumerate().map(|(order, step)| (step, (self.events, order))));
    }

    /// The history, if it has any step. Where several windows were at work, a last step joins what they made,
    /// and any show that has no place in that is added to `displaced`.
    pub(super) fn history(&self, salvage: &mut Salvage, displaced: &mut Vec<Arc<Show>>) -> Option<History> {
        let mut decoder = Decoder::new(&self.objects, salvage);
        // First, so that the faults that matter most are the first to be named.
        let latest = self.latest_document(&mut decoder, displaced);
        let mut stored: Vec<_> = self.steps.iter().collect();
        stored.sort_by_key(|(_, (place, ..))| *place);
        let read = |(id, (_, parent, document)): (&u64, &(usize, Option<u64>, ObjectId))| {
            Some(Step { id: StepId(*id), parent: parent.map(StepId), document: decoder.document(document)? })
        };
        let steps: Vec<Step> = stored.into_iter().filter_map(read).collect();
        if steps.is_empty() {
            return latest.map(History::new);
        }
        let mut visited: Vec<StepId> =
            steps.iter().map(|step| step.id).filter(|id| self.visits.contains_key(&id.0)).collect();
        visited.sort_by_key(|id| self.visits[&id.0]);
        let mut history = History::restored(steps, visited);
        match latest {
            Some(latest) if latest.difference(&history.current().document).is_some() => {
                _ = history.push(latest)
            }
            Some(latest) if latest != history.current().document => history.amend(latest),
            _ => {}
        }
        Some(history)
    }

    fn latest_document(&self, decoder: &mut Decoder, displaced: &mut Vec<Arc<Show>>) -> Option<Document> {
        let start = self.opened_on.as_ref().and_then(|id| decoder.document(id));
        self.trips.iter().fold(start, |so_far, Trip { documents, .. }| {
            // A damaged document costs one step: the nearest that can be read stands in for it.
            let from = documents.iter().find_map(|id| decoder.document(id));
            let to = documents.iter().rev().find_map(|id| decoder.document(id));
            let (Some(from), Some(so_far), Some(to)) = (&from, &so_far, &to) else { return to.or(so_far) };
            let (merged, left_out) = merge(from, so_far, to);
            displaced.extend(left_out);
            Some(merged)
        })
    }
}
