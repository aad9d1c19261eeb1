// The way to the server, for as long as there is one.

export class Server extends EventTarget {
  connected = true;
  #turn;
  #issued = 0;
  #answered = () => {};

  constructor(model, bokeh) {
    super();
    this.model = model;
    // Until the document is ready, the server would not hear. A notebook's never is, but its kernel hears at once.
    this.#turn = new Promise((resolve) => (model.inline || bokeh.is_idle ? resolve() : bokeh.on_event("document_ready", resolve)));
    bokeh.on_event("connection_lost", () => {
      this.connected = false;
      this.#answered();
      this.dispatchEvent(new Event("lost"));
    });
    model.on("answered", () => model.answered >= this.#issued && this.#answered());
  }

  // Resolves once the server has dealt with the message. One goes at a time, since Panel may swap those that arrive together.
  send(message) {
    return (this.#turn = this.#turn.then(() => this.#deliver(message)).catch(reportError));
  }

  async #deliver(message) {
    if (!this.connected) return this.dispatchEvent(new Event("lost"));
    const ticket = (this.#issued = Math.max(this.#issued, this.model.answered) + 1);
    this.model.send_msg({ ...message, ticket });
    await new Promise((resolve) => (this.#answered = resolve));
  }
}
