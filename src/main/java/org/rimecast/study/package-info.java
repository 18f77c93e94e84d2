/**
 * A case from its files to its results. {@link org.rimecast.study.Case}, {@link
 * org.rimecast.study.Hardware} and {@link org.rimecast.study.Study} are the library's front door.
 */
package org.rimecast.study;
