"""What the stages hand to one another: tokens, lexemes, readings and traces."""
