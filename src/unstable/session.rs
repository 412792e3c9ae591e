//! The session alone, with no window.

use std::path::Path;
use std::sync::Arc;

use crate::document::{Edit, History};
use crate::session::Session;
use crate::work::Wake;

pub struct Open {
    session: Session,
    history: History,
}

impl Open {
    pub fn new(folder: &Path) -> Self {
        let opened = Session::open(folder, &crate::sketches::catalog(), &(Arc::new(|| ()) as Wake));
        Self { session: opened.session, history: opened.history }
    }

    /// Makes a step with the next seed, and waits until it is on the disk.
    pub fn step(&mut self) {
        let mut document = self.history.current().document.clone();
        document.apply(Edit::Seed(document.recipe().seed + 1)).expect("no seed is pinned");
        self.history.push(document);
        self.session.keep(self.history.take_entries());
        self.session.flush().expect("the folder can be written");
    }
}
