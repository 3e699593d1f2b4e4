// Helpers for channels of records. A record is a map that its field "run" identifies. The tuples that processes take and
// emit start with that field.

// Turns each record into the tuple of its run and some of its fields.
def fields(records, names) {
    return records.map { record -> [record.run] + names.collect { name -> record[name] } }
}

// Adds outputs of processes to the records, each as the field of its name. The field "results" collects the folders to publish.
def add(records, outputs) {
    return outputs.inject(records) { joined, name, output ->
        joined
            .map { record -> [record.run, record] }
            .join(output)
            .map { _run, record, value -> record + [(name): name == 'results' ? record.results + [value].flatten() : value] }
    }
}

// Collects one output of a run's tasks as soon as all of them have ended. The field "tasks" of their records is their number.
def gathered(output, tasks) {
    return output
        .combine(fields(tasks, ['tasks']).unique(), by: 0)
        .map { run, files, count -> [groupKey(run, count), files] }
        .groupTuple()
        .map { key, files -> [key.getGroupTarget(), inOrder(files.flatten())] }
}

def pathsOf(names) {
    return inOrder(names.findAll().toUnique().collect { name -> file(name, glob: false) })
}

// Sorts files by name, and then by their folder's name, so that a task's inputs do not depend on which earlier task ended first.
def inOrder(files) {
    return files.toSorted { path -> path.name + '/' + path.parent.name }
}
