// In a notebook, each of Python's messages comes in three pieces, and Panel drops those that arrive
// before the cell's output is complete. If that splits a message, Bokeh misreads all later ones.

function startOverAtEachHeader(model) {
  for (const {_receiver: receiver} of model.document.roots()) {
    if (!receiver || Object.hasOwn(receiver, "consume")) continue
    receiver.consume = (piece) => {
      if (typeof piece === "string" && piece.startsWith('{"msgid"')) {
        receiver._current_consumer = receiver._HEADER
      }
      receiver._current_consumer(piece)
    }
  }
}
