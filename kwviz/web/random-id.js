// A name that no other tab or request will have.

export const randomId = () => Math.random().toString(36).slice(2);
