//! What `shunt explain` says about each code. `docs/errors.md` is tested against it.

use crate::language::Dialect;
use crate::syntax::error::Code;

pub struct Explanation {
    pub code: Code,
    pub title: &'static str,
    pub text: &'static str,
    pub language: Dialect,
    pub wrong: &'static str,
    pub corrected: &'static str,
}

pub fn explanation(code: Code) -> &'static Explanation {
    &EXPLANATIONS[code as usize - 1]
}

pub static EXPLANATIONS: [Explanation; 14] = [
    Explanation {
        code: Code::MissingRightParenthesis,
        title: "missing right parenthesis",
        text: "The expression ended while a `(` was still open. Every `(` needs a `)` after it.",
        language: Dialect::Lab,
        wrong: "(1+2",
        corrected: "(1+2)",
    },
    Explanation {
        code: Code::MissingOperator,
        title: "missing operator",
        text: "One operand follows another with no operator between them. The lab never leaves out `*`. Its lexer \
               takes `++` and `--` whenever it can, so `x++y` is the two operands `x++` and `y`.",
        language: Dialect::Lab,
        wrong: "2x",
        corrected: "2*x",
    },
    Explanation {
        code: Code::UnbalancedRightParenthesis,
        title: "unbalanced right parenthesis",
        text: "A `)` came when no `(` was open. Remove it, or add the `(` that it should close.",
        language: Dialect::Lab,
        wrong: "1+2)",
        corrected: "(1+2)",
    },
    Explanation {
        code: Code::InvalidArgument,
        title: "invalid function argument",
        text: "In the calculators, a function needs parentheses and the right number of arguments, separated by \
               commas. A comma can stand nowhere else.",
        language: Dialect::Table,
        wrong: "c(5)",
        corrected: "c(5,2)",
    },
    Explanation {
        code: Code::MissingOperand,
        title: "missing operand",
        text: "An operator lacks something to work on, or parentheses are empty. The lab has no unary minus, so \
               minus three is `0-3`.",
        language: Dialect::Lab,
        wrong: "1+",
        corrected: "1+2",
    },
    Explanation {
        code: Code::NeedsVariable,
        title: "`=`, `++` or `--` needs a variable",
        text: "These operators store a value, so they need the bare name of a variable. `3`, `(x)` and `x++` are \
               only values. To compare two values, write `==`.",
        language: Dialect::Lab,
        wrong: "(x)=1",
        corrected: "x=1",
    },
    Explanation {
        code: Code::MissingColon,
        title: "`?` without `:`",
        text: "A conditional has three parts: `test ? yes : no`. Its `:` must come before the expression, or the \
               parentheses around the `?`, end.",
        language: Dialect::Lab,
        wrong: "1?2",
        corrected: "1?2:3",
    },
    Explanation {
        code: Code::MissingQuestionMark,
        title: "`:` without `?`",
        text: "A `:` came when no `?` was waiting for it. The two must be inside the same parentheses.",
        language: Dialect::Lab,
        wrong: "1?(2:3)",
        corrected: "1?2:3",
    },
    Explanation {
        code: Code::UnknownToken,
        title: "unknown character or word",
        text: "The text is no token of the language. The lab has no `/`, `%`, `!`, `.` or `;`, its variables are \
               lowercase letters, and `READ` and `WRITE` are capitals. Pasted text may hold characters that only \
               look right, or cannot be seen; the report gives their code points.",
        language: Dialect::Lab,
        wrong: "Write 1",
        corrected: "WRITE 1",
    },
    Explanation {
        code: Code::PastLimit,
        title: "input past a limit",
        text: "An expression may be 16 MiB long, and the values held at once may take 512 MiB. Views that grow \
               faster than their input (traces, steps, `tree` and `svg`) take 2,000 tokens, and fewer if those \
               average over 25 characters. The calculators print no digits that would take over about 1,200 to \
               work out, and none of a number below 1e-10000.",
        language: Dialect::Lab,
        wrong: "1+1+1+ ... on one line of over 16 MiB",
        corrected: "x=1+1+1+ ... on one line, then x=x+1+1+ ... on the next",
    },
    Explanation {
        code: Code::NoValue,
        title: "variable has no value",
        text: "A variable was used before anything was assigned to it. Assign to it first, or start with \
               `--set NAME=VALUE`. A misspelt function in `calc`, and `read` in the lab, are variables too.",
        language: Dialect::Lab,
        wrong: "y+1",
        corrected: "(y=2)*y+1",
    },
    Explanation {
        code: Code::ReadFailed,
        title: "`READ` got no integer",
        text: "Each `READ` takes one integer, with or without a sign, from standard input. The input had ended, or \
               its next word was something else.",
        language: Dialect::Lab,
        wrong: "echo abc | shunt eval READ",
        corrected: "echo 42 | shunt eval READ",
    },
    Explanation {
        code: Code::Undefined,
        title: "undefined result",
        text: "In the calculators, the result is no real number: a division by zero, a root of a negative number, \
               an argument outside a function's domain, or a factorial of anything but 0, 1, 2 and so on.",
        language: Dialect::Calc,
        wrong: "sqrt(-1)",
        corrected: "sqrt(abs(-1))",
    },
    Explanation {
        code: Code::TooLarge,
        title: "number too large",
        text: "The lab's integers may have 100,000 digits. The calculators' numbers end at about 1.8e308.",
        language: Dialect::Calc,
        wrong: "171!",
        corrected: "170!",
    },
];
