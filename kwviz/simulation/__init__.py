"""Running algorithms: step by step, to a full trace, or straight to the result."""
