// The first rows of a table, under a menu for each column's role.

import { h } from "../dom.js";

/** @import { PreviewTable } from "../connection/protocol.js" */

/** @typedef {Record<string, number | null>} ColumnRoles Each role's column, counted from 1; null if it has none. */

const ROLE_PAIRS = [
  ["x", "y"],
  ["longitude", "latitude"],
  ["source", "target"],
];
const NODE_ROLES = ["id", "cost", "input"];
const STRUCTURE_ROLES = [...ROLE_PAIRS.flat(), "position"];
const ROLE_GROUPS = {
  Points: ["id", "x", "y", "longitude", "latitude", "position", "cost", "input"],
  Edges: ["source", "target"],
};

/** @param {string | undefined} role */
const partnerRole = (role) =>
  ROLE_PAIRS.find((pair) => pair.includes(role ?? ""))?.find((each) => each !== role);

/**
 * @param {ColumnRoles} roles
 * @param {number} column
 */
const roleOfColumn = (roles, column) => Object.keys(roles).findLast((role) => roles[role] === column);

/**
 * The roles after a column is given a role. Those that conflict with it are dropped, and a pair changes as one,
 * so that x and y swap in one move.
 * @param {ColumnRoles} roles
 * @param {number} column
 * @param {string} role empty for none
 */
function withRole(roles, column, role) {
  const partner = partnerRole(role);
  const formerRole = roleOfColumn(roles, column) ?? "";
  const partnersColumn = roles[partnerRole(formerRole) ?? ""];
  /** @param {string} other */
  function mayStay(other) {
    if (!role || other === partner) return true;
    if (ROLE_GROUPS.Edges.includes(role) || ROLE_GROUPS.Edges.includes(other)) return false;
    return NODE_ROLES.includes(role) || NODE_ROLES.includes(other);
  }
  const kept = Object.entries(roles).filter(
    ([other, otherColumn]) => otherColumn !== column && mayStay(other),
  );
  if (partner && partnersColumn) kept.push([partner, partnersColumn]);
  if (role) kept.push([role, column]);
  else if (NODE_ROLES.includes(formerRole)) kept.push([formerRole, null]); // or its heading would bring it back
  return Object.fromEntries(kept);
}

/** @param {(roles: ColumnRoles) => void} onChange */
export function firstRows(onChange) {
  const menus = h("tr");
  const body = h("tbody");
  const table = h("table", { "aria-label": "First rows" }, h("thead", {}, menus), body);
  const noColumnsNote = h("p", { class: "quiet" }, "No columns to show.");
  const element = h("div", { class: "first-rows" }, table, noColumnsNote);
  /** @type {ColumnRoles} */
  let roles = {};

  /** @param {number} column */
  function roleMenu(column) {
    const groups = Object.entries(ROLE_GROUPS).map(([label, names]) =>
      h("optgroup", { label }, ...names.map((name) => h("option", { value: name }, name))),
    );
    function onchange() {
      roles = withRole(roles, column, menu.value);
      onChange(roles);
    }
    const unused = h("option", { value: "" }, "not used");
    const menu = h("select", { "aria-label": `Role of column ${column}`, onchange }, unused, ...groups);
    return h("td", {}, menu);
  }

  /**
   * @param {string} tag
   * @param {string[]} cells
   */
  function row(tag, cells) {
    const shown = [...menus.children].map((menu, i) =>
      h(tag, { class: menu.className, title: cells[i] ?? "" }, cells[i] ?? ""),
    );
    return h("tr", {}, ...shown);
  }

  /**
   * @param {PreviewTable | undefined} preview
   * @param {ColumnRoles} chosenRoles the user's, which stay on show even if the file cannot be read with them
   */
  function show(preview, chosenRoles) {
    table.hidden = !preview;
    noColumnsNote.hidden = Boolean(preview);
    if (!preview) return;
    roles = { ...preview.roles, ...chosenRoles };
    const width = Math.max(preview.header.length, ...preview.rows.map((cells) => cells.length));
    // The menus are reused, so that they keep the focus.
    while (menus.children.length > width) menus.lastChild.remove();
    while (menus.children.length < width) menus.append(roleMenu(menus.children.length + 1));
    menus
      .querySelectorAll("select")
      .forEach((/** @type {HTMLSelectElement} */ menu, /** @type {number} */ i) => {
        menu.value = roleOfColumn(roles, i + 1) ?? "";
        menu.disabled = preview.format === "matrix";
        menus.children[i].className = menu.value || menu.disabled ? "used" : "";
      });
    table.style.setProperty("--columns", width);
    const heading = preview.header.length ? [row("th", preview.header)] : [];
    body.replaceChildren(...heading, ...preview.rows.map((cells) => row("td", cells)));
  }

  /** Scrolls to the columns that matter, which in a wide table may lie far to the right. */
  function revealRoles() {
    const last = menus.children[Math.max(...STRUCTURE_ROLES.map((role) => roles[role] ?? 1)) - 1];
    element.scrollLeft = last ? last.offsetLeft + last.offsetWidth - element.clientWidth : 0;
  }
  return { element, show, revealRoles };
}
