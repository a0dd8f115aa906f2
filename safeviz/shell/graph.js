// What ipycytoscape leaves undone inside Panel: fitting, hit tests after the page has moved, the
// pointer's shape, and clicks with their modifier keys and positions.

const LARGEST_FIT = 1.7
const MARGIN = 12

class GraphView {
  constructor(host, send, scrollsPage) {
    Object.assign(this, {host, send, scrollsPage, cy: null, box: null, moved: false})
    this.resizes = new ResizeObserver(() => this.resize())
    this.wait()
  }

  // The widget is rendered some time after the page, and again when a notebook shows it anew.
  wait() {
    const find = () => {
      const container = this.host.firstElementChild?.shadowRoot?.querySelector(".custom-widget")
      const cy = container?._cyreg?.cy
      if (cy && cy !== this.cy) this.attach(cy, container)
      this.timer = setTimeout(find, this.cy ? 500 : 20)
    }
    find()
  }

  attach(cy, container) {
    this.cy = cy
    Object.assign(container.style, {
      position: "absolute", inset: 0, width: "100%", height: "100%",
      margin: 0, border: "none", resize: "none", background: "none",
    })
    // Cytoscape remembers where its container lies, and cannot see it move from a shadow DOM.
    const locate = () => cy.renderer().invalidateContainerClientCoordsCache()
    container.addEventListener("pointerdown", locate, true)
    container.addEventListener("pointermove", (event) => {
      if (event.buttons) return
      locate()
      const [x, y] = cy.renderer().projectIntoViewport(event.clientX, event.clientY)
      container.style.cursor = cy.renderer().findNearestElement(x, y, true, false) ? "pointer" : ""
    })
    this.host.addEventListener("wheel", (event) => {
      locate()
      if (this.scrollsPage && !event.ctrlKey) event.stopPropagation()
    }, true)
    cy.on("tap", (event) => {
      const {kind = "background", index = null, edition = null} = event.target.data()
      const {x, y} = event.position
      this.send("tools.click", {kind, index, edition, x, y, shift: !!event.originalEvent?.shiftKey})
    })
    cy.on("dragfree", "node", ({target}) => {
      const {index, edition} = target.data()
      this.send("tools.drag", {index, edition, ...target.position()})
    })
    cy.on("dragpan scrollzoom pinchzoom", () => { this.moved = true })
    this.resizes.observe(this.host)
    this.resize()
    this.host.dataset.attached = ""
  }

  // `box` is [left, top, right, bottom] in the graph's own coordinates. The user's zoom is kept
  // until `fitting` changes.
  frame({box, fitting}) {
    const changed = fitting !== this.fitting
    Object.assign(this, {box, fitting})
    if (changed) this.fit()
  }

  resize() {
    this.cy?.resize()
    if (!this.moved) this.fit()
  }

  fit() {
    this.moved = false
    const {clientWidth: width, clientHeight: height} = this.host
    if (!this.cy || !this.box || !width || !height) return
    const [left, top, right, bottom] = this.box
    const zoom = Math.min(
      LARGEST_FIT, (width - 2 * MARGIN) / (right - left), (height - 2 * MARGIN) / (bottom - top))
    const pan = {x: (width - zoom * (left + right)) / 2, y: (height - zoom * (top + bottom)) / 2}
    this.cy.viewport({zoom, pan})
  }

  zoom(factor) {
    this.moved = true
    const renderedPosition = {x: this.host.clientWidth / 2, y: this.host.clientHeight / 2}
    this.cy?.zoom({level: this.cy.zoom() * factor, renderedPosition})
  }

  // Pans just enough to bring a point of the graph into view.
  reveal([x, y]) {
    if (!this.cy) return
    const {x1, y1, x2, y2} = this.cy.extent()
    const zoom = this.cy.zoom()
    const inset = 3 * MARGIN / zoom
    const shift = (at, low, high) => Math.max(low + inset - at, 0) + Math.min(high - inset - at, 0)
    const by = {x: zoom * shift(x, x1, x2), y: zoom * shift(y, y1, y2)}
    if (by.x || by.y) this.cy.panBy(by)
  }

  close() {
    clearTimeout(this.timer)
    this.resizes.disconnect()
  }
}
