// Node reads these certificates each time it starts, which can double the cost of a child process. No test uses TLS.
module.exports = function quickStart() {
  delete process.env.NODE_EXTRA_CA_CERTS;
};
