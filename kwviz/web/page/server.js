// The way to the server, for as long as there is one.

export class Server extends EventTarget {
  connected = true;
  #tickets = new Map();
  #issued = 0;

  constructor(model, bokeh) {
    super();
    this.model = model;
    // Until the document is ready, the server would not hear. A notebook's never is, but its kernel hears at once.
    this.ready = new Promise((resolve) => (model.inline || bokeh.is_idle ? resolve() : bokeh.on_event("document_ready", resolve)));
    bokeh.on_event("connection_lost", () => {
      this.connected = false;
      this.#settle(Infinity);
      this.dispatchEvent(new Event("lost"));
    });
    model.on("answered", () => this.#settle(model.answered));
  }

  // Resolves once the server has dealt with the message.
  async send(message) {
    await this.ready;
    if (!this.connected) return this.dispatchEvent(new Event("lost"));
    const ticket = (this.#issued = Math.max(this.#issued, this.model.answered) + 1);
    this.model.send_msg({ ...message, ticket });
    await new Promise((resolve) => this.#tickets.set(ticket, resolve));
  }

  #settle(answered) {
    for (const [ticket, resolve] of this.#tickets) if (ticket <= answered) this.#tickets.delete(ticket), resolve();
  }
}
