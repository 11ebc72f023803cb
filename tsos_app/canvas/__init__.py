"""The network canvas: what Python says of a scene, and the JavaScript that draws it."""
