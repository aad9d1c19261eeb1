"""The paper's analysis: quantities that no node computes, and the invariants that bound them."""
