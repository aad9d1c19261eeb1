// What the page needs to know about a request, from its declaration in requests.json.

import REQUESTS from "./requests.json" with { type: "json" };

/**
 * @param {import("./protocol.js").Request} request
 * @returns {import("./protocol.js").RequestDeclaration}
 */
export const declarationOf = ({ action }) => REQUESTS[action];

/**
 * Whether a request is work of the user's, and does not only fetch or close something.
 * @param {import("./protocol.js").Request} request
 */
export const isChange = (request) => declarationOf(request).isChange !== false;
