/** Parikh Index. The build adds this descriptor to the library's jar. */
module io.parikh {
  requires de.siegmar.fastcsv;
  requires jdk.unsupported;
  requires org.lz4.java;
  requires static com.github.luben.zstd_jni;
  requires static info.picocli;
  requires static jlibdeflate;
  requires static org.apache.commons.compress;
  requires static org.jspecify;
  requires static org.tukaani.xz;

  exports io.parikh;
  exports io.parikh.model;
}
