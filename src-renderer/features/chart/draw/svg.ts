type Attributes = Readonly<Record<string, string | number>>

/** A string among the children becomes a text node, so it is never read as markup. */
export function svgElement(
  tag: string,
  attributes: Attributes,
  ...children: (Node | string)[]
): SVGElement {
  const element = document.createElementNS('http://www.w3.org/2000/svg', tag)
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value))
  element.append(...children)
  return element
}

export function movedTo(x: number, y: number, child: Node): SVGElement {
  return svgElement('g', { transform: `translate(${x} ${y})` }, child)
}
