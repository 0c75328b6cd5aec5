using Workerd = import "/workerd/workerd.capnp";

const modules :List(Workerd.Worker.Module) = [
  (name = "in-workerd.js", esModule = embed "in-workerd.js"),
  (name = "any-host.js", esModule = embed "any-host.js"),
  (name = "lawful-future", esModule = embed "node_modules/lawful-future/dist/index.js"),
];

# At this date workerd has no FinalizationRegistry, WeakRef or MessageChannel.
const config :Workerd.Config = (
  services = [
    (name = "plain", worker = (modules = .modules, compatibilityDate = "2025-01-15")),
    (name = "with-node", worker = (modules = .modules, compatibilityDate = "2025-01-15", compatibilityFlags = ["nodejs_compat"])),
  ],
);
