// Swagger UI on our own schema. "Try it out" goes through the reader's login.
import { csrfToken } from "./site.js";

const domNode = document.getElementById("api-reference");
SwaggerUIBundle({
  domNode,
  url: domNode.dataset.schema,
  deepLinking: false, // it puts a link inside each button, which a screen reader cannot tell apart
  docExpansion: "none",
  defaultModelsExpandDepth: -1,
  syntaxHighlight: false,
  validatorUrl: null,
  requestInterceptor(request) {
    request.headers["X-CSRFToken"] = csrfToken();
    return request;
  },
});
