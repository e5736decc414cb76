/** Text with numbered lines. */
import { html, rebuild } from "./dom.js";

/**
 * @param {HTMLElement} node
 * @param {string} text
 * @param {Record<string, (line: number, text: string) => boolean>} marks Which lines get each class.
 */
export function showListing(node, text, marks = {}) {
  const lines = text.match(/[^\n]*\n|[^\n]+$/g) ?? [];
  rebuild(node, text, () => lines.map((line) => html("span", {}, line)));
  for (const [name, has] of Object.entries(marks)) {
    lines.forEach((line, index) =>
      node.children[index].classList.toggle(name, has(index + 1, line)),
    );
  }
}

/** @param {HTMLElement} node Scrolls it, and not the page, until its first chosen line shows. */
export function revealChosen(node) {
  const line = node.querySelector("span.chosen");
  if (!(line instanceof HTMLElement)) return;
  const top = line.offsetTop - node.scrollTop;
  if (top < 0 || top + line.offsetHeight > node.clientHeight)
    node.scrollTop = line.offsetTop - node.clientHeight / 3;
}
