//! An assignment file, whose last line is an expression in its language.

#![no_main]

use shunt::output::{Captured, Evaluation, Job, Origin, Runner, TraceFormat, TreeFormat};
use shunt::{Assignment, Diagnostic, Dialect};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let (file, expression) = text.rsplit_once('\n').unwrap_or((text, ""));
    match Assignment::parse(file) {
        Ok(assignment) => try_expression(assignment.language(), expression),
        Err(error) => assert!(!error.to_string().contains(|c: char| c.is_control() && c != '\n')),
    }
});

fn try_expression(language: Dialect, expression: &str) {
    match language.parse(expression) {
        Ok(tree) if language.parse("(1)").is_ok() => {
            let form = tree.to_string();
            assert_eq!(language.parse(&form).map(|again| again.to_string()), Ok(form.clone()));
        }
        Ok(_) => {}
        Err(error) => {
            assert!(Diagnostic::of(language, expression, &error).fix().is_none_or(|fix| language.parse(fix).is_ok()))
        }
    }
    for job in [Job::Parse(TreeFormat::Json), Job::Eval(Evaluation::default()), Job::Trace(TraceFormat::Text)] {
        Runner::new(language).run(job, expression, Origin::start_of("fuzz"), &mut Captured::default());
    }
}
