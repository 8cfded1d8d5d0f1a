//! The expression tree.

#[derive(Clone)]
pub enum Tree {
    Number(String),
    Variable(String),
    Read,
    /// The source's own parentheses, kept so that `(x)` is not taken for a variable.
    Group(Box<Tree>),
    /// `++`, `--` or `WRITE`.
    Prefix(String, Box<Tree>),
    Postfix(String, Box<Tree>),
    /// A binary operator or `=`.
    Infix(String, Box<[Tree; 2]>),
    Conditional(Box<[Tree; 3]>),
}

impl Tree {
    pub fn ungrouped(&self) -> &Tree {
        match self {
            Tree::Group(inner) => inner.ungrouped(),
            _ => self,
        }
    }

    pub fn children(&self) -> &[Tree] {
        match self {
            Tree::Number(_) | Tree::Variable(_) | Tree::Read => &[],
            Tree::Group(inner) => inner.children(),
            Tree::Prefix(_, operand) | Tree::Postfix(_, operand) => std::slice::from_ref(operand),
            Tree::Infix(_, operands) => operands.as_slice(),
            Tree::Conditional(operands) => operands.as_slice(),
        }
    }

    fn children_mut(&mut self) -> &mut [Tree] {
        match self {
            Tree::Number(_) | Tree::Variable(_) | Tree::Read => &mut [],
            Tree::Group(inner) => inner.children_mut(),
            Tree::Prefix(_, operand) | Tree::Postfix(_, operand) => std::slice::from_mut(operand),
            Tree::Infix(_, operands) => operands.as_mut_slice(),
            Tree::Conditional(operands) => operands.as_mut_slice(),
        }
    }

    pub fn size(&self) -> usize {
        1 + self.children().iter().map(Tree::size).sum::<usize>()
    }

    /// A leaf has depth 1, and parentheses add nothing.
    pub fn depth(&self) -> usize {
        1 + self.children().iter().map(Tree::depth).max().unwrap_or(0)
    }

    /// The leftmost of the deepest leaves.
    pub fn innermost_leaf(&mut self) -> &mut Tree {
        let below = self.depth() - 1;
        match self.children().iter().position(|child| child.depth() == below) {
            Some(deepest) => self.children_mut()[deepest].innermost_leaf(),
            None => self,
        }
    }
}
