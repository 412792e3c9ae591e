//! The results of a sketch's costly stages, kept for its next run.

use std::any::Any;
use std::collections::HashMap;
use std::sync::{Arc, Mutex};

use crate::work::lock;

/// The last exact result of each named stage of one version of one sketch.
#[derive(Default)]
pub(crate) struct Stages(Mutex<Kept>);

#[derive(Default)]
struct Kept {
    sketch: String,
    version: u32,
    stages: HashMap<String, Stage>,
}

struct Stage {
    key: Box<dyn Any + Send>,
    result: Arc<dyn Any + Send + Sync>,
}

impl Stages {
    /// Lets go of what another sketch, or another version, left.
    pub(crate) fn hand_to(&self, sketch: &str, version: u32) {
        let mut kept = lock(&self.0);
        if kept.sketch != sketch || kept.version != version {
            *kept = Kept { sketch: sketch.into(), version, stages: HashMap::new() };
        }
    }

    /// The stage's last result, if its key was equal to this one.
    pub(super) fn get<K: PartialEq + 'static, T: Send + Sync + 'static>(
        &self,
        name: &str,
        key: &K,
    ) -> Option<Arc<T>> {
        let kept = lock(&self.0);
        let stage = kept.stages.get(name).filter(|stage| stage.key.downcast_ref() == Some(key))?;
        stage.result.clone().downcast().ok()
    }

    pub(super) fn keep(&self, name: &str, key: impl Send + 'static, result: Arc<impl Send + Sync + 'static>) {
        lock(&self.0).stages.insert(name.into(), Stage { key: Box::new(key), result });
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn keys_that_print_alike_but_differ_are_told_apart() {
        let stages = Stages::default();
        stages.keep("stage", 1_u32, Arc::new("one"));
        assert_eq!(stages.get("stage", &1_u32), Some(Arc::new("one")));
        assert_eq!(stages.get::<_, &str>("stage", &1_u64), None);
        assert_eq!(stages.get::<_, &str>("stage", &2_u32), None);
    }
}
