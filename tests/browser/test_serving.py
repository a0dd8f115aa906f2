"""Tabs, and what is left of them."""

import gc
import threading
import weakref

from ipywidgets.widgets.widget import _instances as live_widgets

import safewalks as sw


def test_tabs_share_nothing_and_a_closed_one_is_freed(app, server, window):
    widgets = set(live_widgets)
    other = server.open(window)
    other.click_arcs(7)
    other.choose("Graph", "bridges")
    assert other.explorer.graph == sw.examples.bridges.graph
    assert (app.steps, list(app.explorer.walk)) == (list("axyc"), [0, 1, 2])

    closed = threading.Event()
    other.run(lambda explorer: explorer._document.on_session_destroyed(lambda _: closed.set()))
    other.run(lambda explorer: explorer._document.session_context.session.request_expiration())
    remains = [weakref.ref(thing) for thing in (other.explorer, other.explorer.canvas)]
    other.page.close()
    other.explorer = None
    assert closed.wait(60)
    app.run(lambda _: None)  # The server has finished what it was doing.
    gc.collect()
    assert set(live_widgets) == widgets
    assert [thing() for thing in remains] == [None, None]


def test_a_tab_keeps_nothing_of_the_graphs_it_has_shown(app):
    element = weakref.ref(app.explorer.canvas.graph.edges[0])
    app.load(sw.examples.bridges)
    gc.collect()
    assert element() is None
