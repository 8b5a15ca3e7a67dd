"use strict";

const place = document.getElementById("reference");

SwaggerUIBundle({
  domNode: place,
  url: place.dataset.schema,
  docExpansion: "none",
  defaultModelsExpandDepth: -1,
  defaultModelExpandDepth: 4,
  defaultModelRendering: "model",
  // Its badge would ask another host.
  validatorUrl: null,
});
