//! Running a script once, in an engine and on a thread of its own.
//!
//! A fresh engine keeps one run from the next. The thread has a stack of known size, and can be left behind: QuickJS
//! looks for an interruption only now and then, and never within most of its own functions.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::rc::Rc;
use std::sync::Mutex;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::thread::JoinHandle;
use std::time::{Duration, Instant};

use rquickjs::context::intrinsic::{Eval, Json, MapSet, Promise, Proxy, RegExp, RegExpCompiler, TypedArrays};
use rquickjs::promise::MaybePromise;
use rquickjs::{Context, Ctx, Function, Module, Runtime};

use super::calls;
use super::failure::{Failure, MODULE};
use super::host::{Host, Output};
use super::inputs::Inputs;
use crate::error::{Error, Result, refuse};
use crate::limits;
use crate::script::Rules;
use crate::sketch::Script;
use crate::work::{Progress, lock};

/// With no `Date`, `performance` or `WeakRef`, nothing that a script can see differs from run to run.
type Intrinsics = (Eval, RegExpCompiler, RegExp, Json, Proxy, MapSet, TypedArrays, Promise);

/// Bytes of stack for the script. Its thread has twice as many, for the tools that it calls.
const STACK: usize = 8 << 20;
/// How often the caller looks whether to stop.
const TICK: Duration = Duration::from_millis(5);

/// Errors in promises that are remembered until something handles them.
const MOST_UNHANDLED: usize = 100;
/// Runs that may still be going on after they were called off. Each may hold all the memory that a script can have.
const MOST_ABANDONED: usize = 4;

/// The threads of those runs.
static ABANDONED: Mutex<Vec<JoinHandle<()>>> = Mutex::new(Vec::new());

/// The JSON of the script's exports or why it failed, and what it had made by then.
type Outcome = (Result<String, Failure>, Output);

pub(super) fn run(
    script: &Script,
    inputs: Inputs,
    rules: Rules,
    progress: &Progress,
) -> Result<(String, Output)> {
    wait_for_abandoned(progress).map_err(|error| error.within(script.file_name()))?;
    let (sender, outcome) = mpsc::channel();
    let (own, is_declaring) = (progress.apart(), inputs.piece.is_none());
    let (source, stop) = (script.source.clone(), own.clone());
    let work = move || execute(&source, Host::new(inputs, rules.echoes, own), &sender);
    let thread = std::thread::Builder::new().name("script".into()).stack_size(2 * STACK).spawn(work);
    let thread = thread.map_err(|fault| Error::invalid(fault).within("the script could not be started"))?;

    let waited = wait(&outcome, rules.seconds, progress);
    stop.cancel();
    if !matches!(waited, Ok(Some(_))) {
        lock(&ABANDONED).push(thread);
    }
    match waited.map_err(|error| error.within(script.file_name()))? {
        Some((Ok(exports), output)) => Ok((exports, output)),
        Some((Err(failure), output)) => Err(failure.to_error(script, output.printed.note())),
        None => {
            // It nearly always stops at once, and then says where it was.
            let stopped = outcome.recv_timeout(40 * TICK).ok().and_then(|(result, _)| result.err());
            Err(Failure::too_slow(stopped, rules.seconds, is_declaring).to_error(script, None))
        }
    }
}

/// Most end within a moment, so only those that outlast a few seconds keep a new run from starting.
fn wait_for_abandoned(progress: &Progress) -> Result<()> {
    for _ in 0..600 {
        let mut abandoned = lock(&ABANDONED);
        abandoned.retain(|thread| !thread.is_finished());
        if abandoned.len() < MOST_ABANDONED {
            return Ok(());
        }
        drop(abandoned);
        progress.check()?;
        std::thread::sleep(TICK);
    }
    refuse!(
        "{MOST_ABANDONED} scripts that were stopped have yet to end; try again in a while, or restart Strew"
    )
}

/// Gives `None` once the script has had its `seconds`.
fn wait(outcome: &Receiver<Outcome>, seconds: f64, progress: &Progress) -> Result<Option<Outcome>> {
    let mut spent = Duration::ZERO;
    while spent.as_secs_f64() < seconds {
        let began = Instant::now();
        match outcome.recv_timeout(TICK) {
            Ok(outcome) => return Ok(Some(outcome)),
            Err(RecvTimeoutError::Disconnected) => return Err(Error::invalid("the script's engine crashed")),
            Err(RecvTimeoutError::Timeout) => progress.check()?,
        }
        // Time in a batch's queue is not the script's own, and nor is time in which the program was stopped.
        if !progress.is_waiting() {
            spent += began.elapsed().min(20 * TICK);
        }
    }
    Ok(None)
}

fn execute(source: &str, host: Host, sender: &Sender<Outcome>) {
    let host = Rc::new(host);
    let engine = start(&host);
    let result = match &engine {
        Ok(context) => {
            context.with(|ctx| evaluate(&ctx, source, &host).map_err(|error| Failure::of(&ctx, error)))
        }
        Err(_) => Err(Failure::out_of_memory()),
    };
    let unnoticed = host.failures.take().into_iter().next();
    let result = result.and_then(|exports| unnoticed.map_or(Ok(exports), |(_, failure)| Err(failure)));
    // This comes before the engine is freed, which takes a while if the script made much.
    let _ = sender.send((result, host.output.replace(Output::new(&host.inputs, false))));
}

fn start(host: &Rc<Host>) -> rquickjs::Result<Context> {
    let (runtime, progress, host) = (Runtime::new()?, host.progress.clone(), host.clone());
    runtime.set_memory_limit(limits::SCRIPT_MEMORY);
    runtime.set_max_stack_size(STACK);
    runtime.set_interrupt_handler(Some(Box::new(move || progress.check().is_err())));
    runtime.set_host_promise_rejection_tracker(Some(Box::new(move |_, promise, reason, is_handled| {
        let number = BuildHasherDefault::<DefaultHasher>::new().hash_one(&promise);
        let failure =
            (!is_handled && host.failures.borrow().len() < MOST_UNHANDLED).then(|| Failure::thrown(&reason));
        host.failures.borrow_mut().retain(|(known, _)| *known != number);
        host.failures.borrow_mut().extend(failure.map(|failure| (number, failure)));
    })));
    Context::custom::<Intrinsics>(&runtime)
}

fn evaluate<'js>(ctx: &Ctx<'js>, source: &str, host: &Rc<Host>) -> rquickjs::Result<String> {
    let prelude: Function = ctx.eval(include_str!("../prelude.js"))?;
    let piece = host.inputs.piece.as_ref().map(ToString::to_string);
    let finish: Function = prelude.call((calls::install(ctx, host)?, piece))?;
    let (module, evaluated) = Module::declare(ctx.clone(), MODULE, source)?.eval()?;
    evaluated.finish::<()>()?;
    let exports = finish.call::<_, MaybePromise>((module.namespace()?,))?.finish()?;
    // What was begun and not awaited draws too.
    ctx.drain_jobs()
        .map_err(|fault| fault.into_value(ctx).map_or_else(|error| error, |thrown| ctx.throw(thrown)))?;
    Ok(exports)
}
