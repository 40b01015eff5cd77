extends: [recommended-strict]
telemetry: "off"
rules:
  operation-description: error
  parameter-description: error
  no-invalid-parameter-examples: error
