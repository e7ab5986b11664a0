package io.parikh.internal.storage.mapping;

import static org.junit.jupiter.api.Assertions.assertSame;

import org.junit.jupiter.api.Test;

class StorageTest {
  @Test
  void windowsGetsTheMappingOfTheJdk() {
    assertSame(Storage.JDK, Storage.choose("", "Windows 11", true));
    assertSame(Storage.JDK, Storage.choose("chronicle", "Windows Server 2022", true));
    assertSame(Storage.MIXED, Storage.choose("", "Linux", true));
  }
}
