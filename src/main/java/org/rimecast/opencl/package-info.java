/** The OpenCL back end, and the only package that uses JOCL. Internal: see docs/development.md. */
package org.rimecast.opencl;
