// Every process includes this file, so it includes nothing itself: Nextflow's strict parser would do that again each time.

// The options of a task's container. A site may replace those that cut it off from the network.
def containerOptionsOf(runtime, isolation) {
    return runtime ? "${isolation == null ? runtime.isolation : isolation} ${runtime.mount}".toString() : null
}
