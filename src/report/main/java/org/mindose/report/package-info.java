/** The HTML reports. Each section turns results into text, tables and figures; one template and one script draw them all. */
@NullMarked
package org.mindose.report;

import org.jspecify.annotations.NullMarked;
