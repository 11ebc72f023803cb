"""The paper's six steps, in its order. docs/method.md defines each."""
