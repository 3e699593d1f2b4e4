// This file includes no other: every process includes it, and Nextflow's strict parser would parse those again each time.

// Returns the options of a task's container. A site can replace those that disable the network, through ext.isolation.
def containerOptionsOf(runtime, isolation) {
    return runtime ? "${isolation == null ? runtime.isolation : isolation} ${runtime.mount}".toString() : null
}
