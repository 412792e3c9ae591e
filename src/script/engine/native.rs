//! Rust functions that a script can call, and reading their arguments.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::rc::Rc;

use rquickjs::function::{IntoJsFunc, ParamRequirement, Params};
use rquickjs::{Array, Coerced, Ctx, Exception, Function, IntoJs, Object, Value};

use super::failure::{Failure, OURS};
use super::host::Host;
use crate::error::{Error, panic_message};
use crate::marks::Point;
use crate::text::excerpt;

/// No length or place may be larger, so that its square still fits an `f32`.
const LARGEST: f64 = 1e15;

pub(super) enum Fault {
    /// The engine has thrown already.
    Engine(rquickjs::Error),
    Ours(Error),
}

impl From<rquickjs::Error> for Fault {
    fn from(error: rquickjs::Error) -> Self {
        Self::Engine(error)
    }
}

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        Self::Ours(error)
    }
}

pub(super) type Answer<T> = Result<T, Fault>;

/// An object that is being given functions.
pub(super) struct Calls<'js> {
    pub(super) object: Object<'js>,
    host: Rc<Host>,
    /// What messages put before a function's name.
    owner: &'static str,
}

impl<'js> Calls<'js> {
    pub(super) fn on(object: Object<'js>, owner: &'static str, host: &Rc<Host>) -> Self {
        Self { object, host: host.clone(), owner }
    }

    pub(super) fn add<T: IntoJs<'js>>(
        &self,
        name: &'static str,
        body: impl Fn(&Call<'_, 'js>) -> Answer<T> + 'js,
    ) -> rquickjs::Result<()> {
        let body: Body = Box::new(move |call| Ok(body(call)?.into_js(call.ctx())?));
        let native = Native { owner: self.owner, name, host: self.host.clone(), body };
        self.object.set(name, Function::new(self.object.ctx().clone(), native)?)
    }
}

type Body<'js> = Box<dyn Fn(&Call<'_, 'js>) -> Answer<Value<'js>> + 'js>;

struct Native<'js> {
    owner: &'static str,
    name: &'static str,
    host: Rc<Host>,
    body: Body<'js>,
}

impl Native<'_> {
    /// Ends the run, whatever the script catches.
    #[cold]
    fn crash<T>(&self, reason: &str) -> Answer<T> {
        let failure = Failure::anywhere(format!("{}{} crashed: {reason}", self.owner, self.name));
        self.host.failures.borrow_mut().insert(0, (0, failure));
        self.host.progress.cancel();
        Err(Error::invalid(format!("it crashed: {reason}")).into())
    }
}

impl<'js> IntoJsFunc<'js, Self> for Native<'js> {
    fn param_requirements() -> ParamRequirement {
        ParamRequirement::any()
    }

    fn call<'a>(&self, params: Params<'a, 'js>) -> rquickjs::Result<Value<'js>> {
        let call = Call { params: &params, host: &self.host };
        let answer = || self.host.progress.check().map_err(Fault::Ours).and_then(|()| (self.body)(&call));
        match catch_unwind(AssertUnwindSafe(answer))
            .unwrap_or_else(|panic| self.crash(panic_message(&*panic)))
        {
            Ok(value) => Ok(value),
            Err(Fault::Engine(error)) => Err(error),
            Err(Fault::Ours(error)) => {
                let message = format!("{}{}: {error}", self.owner, self.name);
                let thrown = Exception::from_message(params.ctx().clone(), &message)?;
                thrown.set("name", OURS)?;
                Err(thrown.throw())
            }
        }
    }
}

/// One call from the script.
pub(super) struct Call<'a, 'js> {
    params: &'a Params<'a, 'js>,
    pub(super) host: &'a Rc<Host>,
}

impl<'js> Call<'_, 'js> {
    pub(super) fn ctx(&self) -> &Ctx<'js> {
        self.params.ctx()
    }

    pub(super) fn count(&self) -> usize {
        self.params.len()
    }

    /// An argument, unless it was left out.
    #[inline]
    pub(super) fn given(&self, index: usize) -> Option<Value<'js>> {
        self.params.arg(index).filter(|value| !value.is_undefined())
    }

    #[inline]
    pub(super) fn value(&self, index: usize) -> Value<'js> {
        self.params.arg(index).unwrap_or_else(|| Value::new_undefined(self.ctx().clone()))
    }

    #[inline]
    pub(super) fn number(&self, index: usize, what: &str) -> Answer<f64> {
        number(&self.value(index), what)
    }

    #[inline]
    pub(super) fn number_or(&self, index: usize, what: &str, usual: f64) -> Answer<f64> {
        self.given(index).map_or(Ok(usual), |value| number(&value, what))
    }

    #[inline]
    pub(super) fn length(&self, index: usize, what: &str) -> Answer<f32> {
        Ok(self.number(index, what)? as f32)
    }

    /// The arguments at `index` and after it.
    #[inline]
    pub(super) fn place(&self, index: usize) -> Answer<Point> {
        Ok(Point::new(self.length(index, "x")?, self.length(index + 1, "y")?))
    }

    pub(super) fn text(&self, index: usize, what: &str) -> Answer<String> {
        let value = self.value(index);
        Ok(value.as_string().ok_or_else(|| wrong(&value, what, "text"))?.to_string_lossy()?)
    }

    /// Reads each item of a list. What is read counts against the limit meanwhile, since a list may claim any length.
    pub(super) fn list<T>(
        &self,
        value: &Value<'js>,
        what: &str,
        mut read: impl FnMut(Value<'js>) -> Answer<T>,
    ) -> Answer<Vec<T>> {
        let length = value.as_object().map(|list| list.get::<_, Value>("length")).transpose()?;
        let (Some(list), Some(length)) = (value.as_object(), length.and_then(|length| length.as_number()))
        else {
            return Err(wrong(value, what, "a list"));
        };
        self.host.hold(length as usize)?;
        let item = |index: u32| match read(list.get(index)?) {
            Err(Fault::Ours(error)) => Err(error.within(format!("{what}[{index}]")).into()),
            other => other,
        };
        let items = (0..length as u32).map(item).collect();
        self.host.release(length as usize);
        self.host.progress.check()?;
        items
    }

    pub(super) fn points(&self, value: &Value<'js>) -> Answer<Vec<Point>> {
        self.list(value, "points", |item| point(&item))
    }
}

#[inline]
pub(super) fn number(value: &Value, what: &str) -> Answer<f64> {
    match value.as_number() {
        Some(number) if number.abs() <= LARGEST => Ok(number),
        Some(number) if number.is_finite() => Err(wrong(value, what, "a number within ±1e15")),
        _ => Err(wrong(value, what, "a number")),
    }
}

/// Reads `[x, y]` or `{x, y}`.
pub(super) fn point<'js>(value: &Value<'js>) -> Answer<Point> {
    let [x, y]: [Value; 2] = match (value.as_array(), value.as_object()) {
        (Some(pair), _) => [pair.get(0)?, pair.get(1)?],
        (None, Some(object)) => [object.get("x")?, object.get("y")?],
        (None, None) => return Err(wrong(value, "it", "a point such as [x, y]")),
    };
    Ok(Point::new(number(&x, "x")? as f32, number(&y, "y")? as f32))
}

#[cold]
pub(super) fn wrong(value: &Value, what: &str, wanted: &str) -> Fault {
    let text = || value.get::<Coerced<String>>().map(|text| excerpt(&text.0)).unwrap_or_default();
    let found = match value {
        _ if value.is_string() => format!("\"{}\"", text()),
        _ if value.is_array() => "a list".into(),
        _ if value.is_function() => "a function".into(),
        _ if value.is_object() => "an object".into(),
        _ if value.is_symbol() => "a symbol".into(),
        _ if value.is_big_int() => format!("{}n", text()),
        _ => text(),
    };
    Error::Invalid(format!("{what} is {found}, not {wanted}")).into()
}

/// Numbers that go to the script as a list, such as a point.
pub(super) struct Numbers<const COUNT: usize>(pub(super) [f64; COUNT]);

impl From<Point> for Numbers<2> {
    fn from(at: Point) -> Self {
        Self([at.x.into(), at.y.into()])
    }
}

impl<'js, const COUNT: usize> IntoJs<'js> for Numbers<COUNT> {
    fn into_js(self, ctx: &Ctx<'js>) -> rquickjs::Result<Value<'js>> {
        let list = Array::new(ctx.clone())?;
        self.0.into_iter().enumerate().try_for_each(|(index, number)| list.set(index, number))?;
        Ok(list.into_value())
    }
}

pub(super) fn pairs(points: &[Point]) -> Vec<Numbers<2>> {
    points.iter().map(|&at| at.into()).collect()
}
