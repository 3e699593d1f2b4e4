/**
 * Builds the HTML reports and the terminal's closing lines. Each section class turns results into blocks of text,
 * tables and figures. The jte templates render the blocks, and the scripts in the resources draw the figures in the
 * browser.
 */
@NullMarked
package org.mindose.report;

import org.jspecify.annotations.NullMarked;
