"use strict";

const place = document.getElementById("reference");

SwaggerUIBundle({
  domNode: place,
  url: place.dataset.schema,
  docExpansion: "none",
  deepLinking: true,
  defaultModelsExpandDepth: -1,
  defaultModelRendering: "model",
  // Its badge would ask another host.
  validatorUrl: null,
});
